// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IFacet} from "../interfaces/IFacet.sol";
import {IOwnership} from "../interfaces/IOwnership.sol";
import {LibAccess} from "../libraries/LibAccess.sol";
import {LibOwner} from "../libraries/LibOwner.sol";

/// @title Two-step ownership
contract OwnershipFacet is IFacet, IOwnership {
    /// @inheritdoc IOwnership
    function transferOwnership(address newOwner) external {
        LibAccess.enforceOwner();
        LibAccess.enforceMayAdminister(newOwner);

        LibOwner.pendingState().pendingOwner = newOwner;
        emit OwnershipTransferStarted(msg.sender, newOwner);
    }

    /// @inheritdoc IOwnership
    function acceptOwnership() external {
        // The offer may be older than the season at that address.
        LibAccess.enforceNotSeason(msg.sender);
        address pending = LibOwner.pendingState().pendingOwner;
        if (msg.sender != pending) revert NotPendingOwner(msg.sender, pending);

        LibOwner.setOwner(msg.sender);
    }

    /// @inheritdoc IOwnership
    function owner() external view returns (address) {
        return LibOwner.state().owner;
    }

    /// @inheritdoc IOwnership
    function pendingOwner() external view returns (address) {
        return LibOwner.pendingState().pendingOwner;
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(
            this.transferOwnership.selector,
            this.acceptOwnership.selector,
            this.owner.selector,
            this.pendingOwner.selector
        );
    }
}
