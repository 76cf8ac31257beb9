// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IFacet} from "../interfaces/IFacet.sol";
import {OPERATOR_ROLE} from "../interfaces/IRoles.sol";
import {ISeasonAdmin} from "../interfaces/ISeasonAdmin.sol";
import {LibAccess} from "../libraries/LibAccess.sol";
import {LibLifecycle} from "../libraries/LibLifecycle.sol";
import {LibSeasons, Season} from "../libraries/LibSeasons.sol";
import {LibSettings} from "../libraries/LibSettings.sol";

/// @title Running seasons
contract SeasonAdminFacet is IFacet, ISeasonAdmin {
    /// @inheritdoc ISeasonAdmin
    function setCurrentSeason(uint256 seasonId) external {
        LibAccess.enforceRole(OPERATOR_ROLE);
        LibLifecycle.setCurrent(LibSeasons.addressOf(seasonId));
    }

    /// @inheritdoc ISeasonAdmin
    function closeSeason(uint256 seasonId) external {
        LibAccess.enforceRole(OPERATOR_ROLE);
        LibLifecycle.close(LibSeasons.addressOf(seasonId));
    }

    /// @inheritdoc ISeasonAdmin
    function setSigner(uint256 seasonId, address signer) external {
        LibAccess.enforceRole(OPERATOR_ROLE);
        LibSettings.setSigner(_unclosed(seasonId), signer);
        emit SignerChanged(seasonId, signer);
    }

    /// @inheritdoc ISeasonAdmin
    function setAllowlistRoot(uint256 seasonId, bytes32 root) external {
        LibAccess.enforceRole(OPERATOR_ROLE);
        LibSettings.setAllowlistRoot(_unclosed(seasonId), root);
        emit AllowlistRootChanged(seasonId, root);
    }

    /// @inheritdoc ISeasonAdmin
    function setMintWindow(uint256 seasonId, uint64 opens, uint64 closes) external {
        LibAccess.enforceRole(OPERATOR_ROLE);
        LibSettings.setMintWindow(_unclosed(seasonId), opens, closes);
        emit MintWindowChanged(seasonId, opens, closes);
    }

    /// @inheritdoc ISeasonAdmin
    function setRoyalty(uint256 seasonId, address receiver, uint16 bps) external {
        LibAccess.enforceRole(OPERATOR_ROLE);
        LibSettings.setRoyalty(LibSeasons.byId(seasonId), receiver, bps);
        emit RoyaltyChanged(seasonId, receiver, bps);
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(
            this.setCurrentSeason.selector,
            this.closeSeason.selector,
            this.setSigner.selector,
            this.setAllowlistRoot.selector,
            this.setMintWindow.selector,
            this.setRoyalty.selector
        );
    }

    function _unclosed(uint256 seasonId) private view returns (Season storage season) {
        season = LibSeasons.byId(seasonId);
        LibSeasons.enforceNotClosed(season);
    }
}
