// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

/// @title ERC-1155 transfers, approvals and burns, at a season's address
/// @dev Refusals are the ERC-6093 errors. Transfers and burns are for the holder or an account that it approved in this
/// season, and stop during a pause.
interface ITransfers {
    /// @notice This season's tokens stay with the account that minted them.
    error NotTransferable(uint256 seasonId);

    /// @notice Moves `value` of `id`. A receiver with code must accept it through `onERC1155Received`.
    function safeTransferFrom(address from, address to, uint256 id, uint256 value, bytes calldata data) external;

    /// @notice Moves `values[i]` of `ids[i]`. A receiver with code must accept them through `onERC1155BatchReceived`.
    function safeBatchTransferFrom(
        address from,
        address to,
        uint256[] calldata ids,
        uint256[] calldata values,
        bytes calldata data
    ) external;

    /// @notice Destroys `value` of `id`. That does not give the mint back.
    function burn(address account, uint256 id, uint256 value) external;

    /// @notice Destroys `values[i]` of `ids[i]`. That does not give the mints back.
    function burnBatch(address account, uint256[] calldata ids, uint256[] calldata values) external;

    /// @notice Lets `operator` move and burn the caller's tokens of this season, or ends that.
    function setApprovalForAll(address operator, bool approved) external;

    /// @notice Whether `operator` may move and burn `account`'s tokens of this season.
    function isApprovedForAll(address account, address operator) external view returns (bool);
}
