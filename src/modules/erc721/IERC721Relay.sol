// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

/// @title What the diamond has an ERC-721 season do in its own name
/// @dev Only the diamond may call these. The errors are those of `ISeasonRelay`.
interface IERC721Relay {
    /// @notice Emits the events of all the new tokens, then has a receiver with code accept each.
    /// @param operator Who sent the mint.
    /// @param to The receiver.
    /// @param originals The artworks.
    /// @param firstEdition The id of the first token, which the others follow. Zero where each has its artwork's id.
    /// @param isLocked Whether to emit `Locked`.
    function relayMints(address operator, address to, uint256[] calldata originals, uint256 firstEdition, bool isLocked)
        external;

    /// @notice `relayMints` for one token, which saves encoding a list.
    function relayMint(address operator, address to, uint256 original, uint256 edition, bool isLocked) external;

    /// @notice Emits `Transfer`.
    function relayTransfer(address from, address to, uint256 tokenId) external;

    /// @notice Emits `Transfer`, then has a receiver with code accept the token.
    function relaySafeTransfer(address operator, address from, address to, uint256 tokenId, bytes calldata data)
        external;

    /// @notice Emits any other event. `ContractURIUpdated` brings ERC-4906's `BatchMetadataUpdate` for all tokens.
    function relayEvent(bytes32[] calldata topics, bytes calldata data) external;
}
