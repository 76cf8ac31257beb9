// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

/// @title The routing table, and what is remembered of past cuts
library LibDiamond {
    /// @param position The selector's index in `selectors`.
    struct Route {
        address facet;
        uint32 position;
    }

    /// @custom:storage-location erc8042:stoa.diamond
    struct Layout {
        mapping(bytes4 selector => Route) routes;
        bytes4[] selectors;
        mapping(bytes32 codeHash => bool) initHasRun;
        uint64 cutCount;
        bool initIsRunning;
    }

    bytes32 private constant SLOT = keccak256("stoa.diamond");

    function state() internal pure returns (Layout storage s) {
        bytes32 slot = SLOT;
        assembly ("memory-safe") {
            s.slot := slot
        }
    }
}
