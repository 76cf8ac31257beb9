// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

/// @title One account's tokens across all seasons
interface IHoldings {
    struct Holding {
        uint256 seasonId;
        address season;
        uint256 id;
        uint256 balance;
    }

    /// @notice A page of what `account` holds, in order of season and then of id.
    /// @dev A page also ends when it has read enough storage to near 20 million gas, so a short or empty page need not
    /// be the last. Start at (1, 0), and go on from (`nextSeason`, `nextId`) until `nextSeason` is zero.
    /// @param account The holder.
    /// @param fromSeason The first season to look in. Zero counts as 1.
    /// @param fromId The first id to look at in that season.
    /// @param limit The most holdings to return. Zero, or more than 1,000, counts as 1,000.
    function holdingsOf(address account, uint256 fromSeason, uint256 fromId, uint256 limit)
        external
        view
        returns (Holding[] memory holdings, uint256 nextSeason, uint256 nextId);
}
