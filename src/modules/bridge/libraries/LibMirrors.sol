// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

/// @title The storage of mirrors
/// @dev Their tokens are the `erc721` module's, and a mirror's minter is the signer in its gate.
library LibMirrors {
    /// @param uris A burn leaves the URI here, unread, until the id's next mint replaces it.
    /// @custom:storage-location erc8042:stoa.bridge
    struct Layout {
        mapping(address season => mapping(uint256 tokenId => string)) uris;
        uint32 count;
    }

    bytes32 private constant SLOT = keccak256("stoa.bridge");

    function state() internal pure returns (Layout storage s) {
        bytes32 slot = SLOT;
        assembly ("memory-safe") {
            s.slot := slot
        }
    }
}
