// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IFacet} from "../../interfaces/IFacet.sol";
import {OPERATOR_ROLE} from "../../interfaces/IRoles.sol";
import {ISeasonAdmin} from "../../interfaces/ISeasonAdmin.sol";
import {LibAccess} from "../../libraries/LibAccess.sol";
import {LibSeasons, Season} from "../../libraries/LibSeasons.sol";
import {LibSettings} from "../../libraries/LibSettings.sol";
import {LibOnchain} from "./libraries/LibOnchain.sol";

/// @title Replacing the signer of a closed season, whose levels go on
contract LevelSignerFacet is IFacet {
    /// @notice See `ISeasonAdmin`. It also takes a closed season that is on chain.
    function setSigner(uint256 seasonId, address signer) external {
        LibAccess.enforceRole(OPERATOR_ROLE);
        address seasonAddress = LibSeasons.addressOf(seasonId);
        Season storage season = LibSeasons.get(seasonAddress);
        if (LibOnchain.get(seasonAddress).content == 0) LibSeasons.enforceNotClosed(season);

        LibSettings.setSigner(season, signer);
        emit ISeasonAdmin.SignerChanged(seasonId, signer);
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(this.setSigner.selector);
    }
}
