// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {ISeasonFactory} from "../../../interfaces/ISeasonFactory.sol";
import {SeasonKind, SeasonSettings} from "../../../interfaces/SeasonTypes.sol";
import {LibCreation} from "../../../libraries/LibCreation.sol";
import {LibLifecycle} from "../../../libraries/LibLifecycle.sol";
import {LibSeasons} from "../../../libraries/LibSeasons.sol";
import {ERC721Collection} from "../ERC721Collection.sol";
import {LibERC721Creation} from "./LibERC721Creation.sol";

/// @title Creating ERC-721 seasons
/// @dev Both forms are clones of the implementation of the kind `ERC721`.
library LibERC721Factory {
    /// @dev The caller checks access.
    function create(SeasonSettings calldata settings, uint256 edition, bool editions)
        internal
        returns (uint256 seasonId, address season)
    {
        (seasonId, season) =
            LibERC721Creation.deploy(SeasonKind.ERC721, _code(), LibCreation.salt(settings.baseUri, edition));
        SeasonKind kind = editions ? SeasonKind.ERC721Editions : SeasonKind.ERC721;
        LibCreation.store(LibSeasons.get(season), settings);
        LibERC721Creation.setKind(LibSeasons.get(season), kind);
        emit ISeasonFactory.SeasonCreated(seasonId, season, kind, settings);
        LibLifecycle.setCurrent(season);
    }

    function predict(string calldata baseUri, uint256 edition) internal view returns (address) {
        return LibERC721Creation.predict(_code(), LibCreation.salt(baseUri, edition));
    }

    function _code() private pure returns (bytes memory) {
        return type(ERC721Collection).creationCode;
    }
}
