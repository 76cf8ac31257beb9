// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IFacet} from "../interfaces/IFacet.sol";
import {OPERATOR_ROLE} from "../interfaces/IRoles.sol";
import {ISeasonFactory} from "../interfaces/ISeasonFactory.sol";
import {SeasonKind, SeasonSettings} from "../interfaces/SeasonTypes.sol";
import {LibAccess} from "../libraries/LibAccess.sol";
import {LibCreation} from "../libraries/LibCreation.sol";
import {LibLifecycle} from "../libraries/LibLifecycle.sol";
import {LibSeasonAddress} from "../libraries/LibSeasonAddress.sol";
import {LibSeasons} from "../libraries/LibSeasons.sol";

/// @title Creating seasons
contract SeasonFactoryFacet is IFacet, ISeasonFactory {
    /// @inheritdoc ISeasonFactory
    function createSeason(SeasonSettings calldata settings, uint256 edition)
        external
        returns (uint256 seasonId, address season)
    {
        LibAccess.enforceRole(OPERATOR_ROLE);
        (seasonId, season) =
            LibCreation.deploy(seasonImplementation(SeasonKind.ERC1155), LibCreation.salt(settings.baseUri, edition));
        LibCreation.store(LibSeasons.get(season), settings);
        emit SeasonCreated(seasonId, season, SeasonKind.ERC1155, settings);
        LibLifecycle.setCurrent(season);
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(
            this.createSeason.selector, this.predictSeasonAddress.selector, this.seasonImplementation.selector
        );
    }

    /// @inheritdoc ISeasonFactory
    function predictSeasonAddress(string calldata baseUri, uint256 edition) public view returns (address) {
        return LibSeasonAddress.find(seasonImplementation(SeasonKind.ERC1155), LibCreation.salt(baseUri, edition));
    }

    /// @inheritdoc ISeasonFactory
    function seasonImplementation(SeasonKind kind) public view returns (address) {
        return LibSeasons.state().implementations[kind];
    }
}
