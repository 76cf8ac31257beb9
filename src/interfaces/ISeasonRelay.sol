// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

/// @title What the diamond has a season do in its own name
/// @dev Only the diamond may call these. They are the season's only ways to emit an event or to call a receiver.
interface ISeasonRelay {
    /// @notice Only the season's diamond may call this.
    error NotMyDiamond(address caller, address diamond);
    /// @notice The call has no whole selector.
    error MissingSelector();
    /// @notice An event has one to four topics.
    error InvalidTopicCount(uint256 count);

    /// @notice Emits `TransferSingle`, then has a receiver with code accept the token.
    function relayTransfer(address operator, address from, address to, uint256 id, uint256 value, bytes calldata data)
        external;

    /// @notice `relayTransfer` of one token from the zero address, without data. It is cheaper to call.
    function relayMint(address operator, address to, uint256 id) external;

    /// @notice Emits `TransferBatch` (for one id, `TransferSingle`), then has a receiver with code accept the batch.
    function relayTransferBatch(
        address operator,
        address from,
        address to,
        uint256[] calldata ids,
        uint256[] calldata values,
        bytes calldata data
    ) external;

    /// @notice Emits any other event, those that a later cut brings included.
    function relayEvent(bytes32[] calldata topics, bytes calldata data) external;
}
