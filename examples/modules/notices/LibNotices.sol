// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

/// @title What the module stores
library LibNotices {
    /// @custom:storage-location erc8042:example.notices
    struct Layout {
        uint256 maxBytes;
        uint256 count;
        mapping(uint256 seasonId => string) notices;
    }

    bytes32 private constant SLOT = keccak256("example.notices");

    function state() internal pure returns (Layout storage s) {
        bytes32 slot = SLOT;
        assembly ("memory-safe") {
            s.slot := slot
        }
    }
}
