// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

/// @title The interfaces that the diamond claims, in Compose's layout
library LibERC165 {
    /// @custom:storage-location erc8042:erc165
    struct Layout {
        mapping(bytes4 interfaceId => bool) supported;
    }

    bytes32 private constant SLOT = keccak256("erc165");

    function state() internal pure returns (Layout storage s) {
        bytes32 slot = SLOT;
        assembly ("memory-safe") {
            s.slot := slot
        }
    }
}
