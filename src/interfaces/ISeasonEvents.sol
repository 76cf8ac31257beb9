// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

/// @title What a season emits: ERC-1155's events, and ERC-7572's
interface ISeasonEvents {
    /// @notice `value` of `id` moved. A mint comes from the zero address, and a burn goes to it.
    event TransferSingle(address indexed operator, address indexed from, address indexed to, uint256 id, uint256 value);
    /// @notice `TransferSingle` for several ids at once.
    event TransferBatch(
        address indexed operator, address indexed from, address indexed to, uint256[] ids, uint256[] values
    );
    /// @notice `operator` may move and burn `account`'s tokens of this season, or no longer may.
    event ApprovalForAll(address indexed account, address indexed operator, bool approved);
    /// @notice The JSON of `id` is at `value`.
    event URI(string value, uint256 indexed id);
    /// @notice The collection's JSON has moved.
    event ContractURIUpdated();
}
