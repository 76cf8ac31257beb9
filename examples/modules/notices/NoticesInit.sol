// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {LibCut} from "stoa-seasons/src/libraries/LibCut.sol";
import {LibNotices} from "./LibNotices.sol";

/// @title Runs in the cut that adds the module
contract NoticesInit {
    /// @notice Sets how long a notice may be.
    function init(uint256 maxBytes) external {
        LibCut.enforceInCut();
        LibNotices.state().maxBytes = maxBytes;
    }
}
