// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

/// @title What wallets and marketplaces read, at a season's address
interface IMetadata {
    /// @notice The base URI, the decimal id and `.json`. Reverts for an unknown id.
    function uri(uint256 id) external view returns (string memory);

    /// @notice The same as `uri`, for tools that know only ERC-721's name for it.
    function tokenURI(uint256 id) external view returns (string memory);

    /// @notice ERC-7572: the base URI and `collection.json`.
    function contractURI() external view returns (string memory);

    /// @notice The collection's name.
    function name() external view returns (string memory);

    /// @notice The collection's symbol.
    function symbol() external view returns (string memory);

    /// @notice ERC-2981: who is owed how much of a sale, rounded down. It is the same for every id.
    function royaltyInfo(uint256 id, uint256 salePrice) external view returns (address receiver, uint256 amount);
}
