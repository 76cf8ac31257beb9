// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

/// @title Airdrops
interface IAirdrop {
    /// @notice What became of one row of an airdrop.
    enum AirdropOutcome {
        Delivered,
        AlreadyMinted,
        SetAlreadyMinted,
        ReceiverFailed
    }

    /// @notice `account` got nothing. After `ReceiverFailed` its mint is still unused.
    event AirdropSkipped(uint256 indexed seasonId, address indexed account, uint256 id, AirdropOutcome outcome);

    /// @notice Too little gas is left to give a contract its full allowance, so a failure would prove nothing.
    error AirdropNeedsMoreGas(address account);
    /// @notice Only the diamond may call this, from `airdrop`.
    error NotTheDiamond(address caller);

    /// @notice Mints `ids[i]` to `accounts[i]`, whatever the season's rule. Operator or owner.
    /// @dev The season must be taking mints, and each row counts as that account's mint. A row that is over a limit is
    /// skipped. So is a contract that refuses the token, or whose delivery takes more than 250,000 gas. An unknown id
    /// or the zero address reverts the whole call.
    /// @return outcomes One for each row.
    function airdrop(uint256 seasonId, address[] calldata accounts, uint256[] calldata ids)
        external
        returns (AirdropOutcome[] memory outcomes);

    /// @notice One row of `airdrop`, as a call of its own so that it can fail alone. The diamond only.
    function deliverAirdrop(address season, address operator, address account, uint256 id)
        external
        returns (AirdropOutcome);
}
