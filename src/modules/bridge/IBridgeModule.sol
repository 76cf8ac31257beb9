// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

/// @title What the `bridge` module adds at the diamond's address
interface IBridgeModule {
    /// @notice Only `minter` mints in this mirror from now on. It is emitted at creation too.
    event MirrorMinterChanged(uint256 indexed seasonId, address minter);
    /// @notice The mirror's token has this URI. It comes just before the `Transfer` of its mint.
    event MirrorURISet(uint256 indexed seasonId, uint256 indexed id, string uri);

    /// @notice A new mirror needs a minter.
    error MissingMinter();
    /// @notice The season is not a mirror.
    error NotAMirror(uint256 seasonId);

    /// @notice Creates an ERC-721 season that stands for a collection on another chain. Operator or owner.
    /// @dev It is closed and frozen from the start, so it never becomes current, no rule mints in it, and an operator
    /// can change only its royalty. Its settings give the minter as the signer.
    /// @param name 1 to 255 bytes.
    /// @param symbol At most 255 bytes.
    /// @param minter The bridge's contract.
    /// @param edition Zero, unless the other three are to be used again on purpose. A repeated call reverts.
    function createMirror(string calldata name, string calldata symbol, address minter, uint256 edition)
        external
        returns (uint256 seasonId, address season);

    /// @notice Replaces a mirror's minter. Zero stops its mints. Owner only.
    function setMirrorMinter(uint256 seasonId, address minter) external;

    /// @notice The address that `createMirror` gives.
    function predictMirrorAddress(string calldata name, string calldata symbol, address minter, uint256 edition)
        external
        view
        returns (address);

    /// @notice How many seasons need this module.
    function mirrorCount() external view returns (uint256);
}
