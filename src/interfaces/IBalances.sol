// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

/// @title Balances, at a season's address
interface IBalances {
    /// @notice How many of `id` `account` holds. Zero for an unknown id.
    function balanceOf(address account, uint256 id) external view returns (uint256);

    /// @notice How many of `ids[i]` `accounts[i]` holds.
    function balanceOfBatch(address[] calldata accounts, uint256[] calldata ids)
        external
        view
        returns (uint256[] memory);

    /// @notice The ids that `account` holds, ascending.
    /// @dev Not paged. For an account that holds tens of thousands, use the diamond's `holdingsOf`.
    function tokensOf(address account) external view returns (uint256[] memory);
}
