// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {LibCut} from "stoa-seasons/src/libraries/LibCut.sol";
import {LibPacing} from "./LibPacing.sol";

/// @title The init of the cut that adds `PacedMintFacet`
contract PacedMintInit {
    /// @notice Sets the first wait, in seconds, in the same transaction as the cut.
    function init(uint32 interval) external {
        LibCut.enforceInCut();
        LibPacing.setInterval(interval);
    }
}
