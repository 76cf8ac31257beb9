// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {IOwnership} from "../interfaces/IOwnership.sol";

/// @title The owner and the pending owner, in Compose's layout
library LibOwner {
    /// @custom:storage-location erc8042:erc173.owner
    struct Layout {
        address owner;
    }

    /// @custom:storage-location erc8042:erc173.owner.pending
    struct PendingLayout {
        address pendingOwner;
    }

    bytes32 private constant SLOT = keccak256("erc173.owner");
    bytes32 private constant PENDING_SLOT = keccak256("erc173.owner.pending");

    /// @dev The caller checks access.
    function setOwner(address newOwner) internal {
        address previousOwner = state().owner;
        state().owner = newOwner;
        delete pendingState().pendingOwner;
        emit IOwnership.OwnershipTransferred(previousOwner, newOwner);
    }

    function state() internal pure returns (Layout storage s) {
        bytes32 slot = SLOT;
        assembly ("memory-safe") {
            s.slot := slot
        }
    }

    function pendingState() internal pure returns (PendingLayout storage s) {
        bytes32 slot = PENDING_SLOT;
        assembly ("memory-safe") {
            s.slot := slot
        }
    }
}
