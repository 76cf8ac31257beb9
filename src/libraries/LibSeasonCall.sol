// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {ISeasonErrors} from "../interfaces/ISeasonErrors.sol";
import {MintRule} from "../interfaces/SeasonTypes.sol";
import {Gate} from "./LibGate.sol";
import {LibSeasons, Season} from "./LibSeasons.sol";

/// @title Calls that arrive through a season
/// @dev In such a call `msg.sender` is the season, and the last 20 bytes of the calldata are its caller. Both functions
/// revert unless `msg.sender` is a season of this diamond, and nothing else reads those bytes.
library LibSeasonCall {
    /// @dev The season that passed this call on.
    function season() internal view returns (Season storage) {
        if (!LibSeasons.isSeason(msg.sender)) revert ISeasonErrors.NotASeason(msg.sender);
        return LibSeasons.get(msg.sender);
    }

    /// @dev That season's gate, and the account that called the season.
    function context() internal view returns (Gate gate, address account) {
        gate = LibSeasons.get(msg.sender).gate.load();
        if (gate.hasRule(MintRule.None)) revert ISeasonErrors.NotASeason(msg.sender);
        assembly ("memory-safe") {
            account := shr(96, calldataload(sub(calldatasize(), 20)))
        }
    }
}
