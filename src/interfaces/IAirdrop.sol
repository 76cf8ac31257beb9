// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

/// @title Airdrops
interface IAirdrop {
    /// @notice What became of one row of an airdrop or a batch. An airdrop reverts in place of `UnknownToken`
    /// and `ZeroAddress`. Only a season whose tokens are one of a kind has `TokenTaken`.
    enum AirdropOutcome {
        Delivered,
        AlreadyMinted,
        SetAlreadyMinted,
        ReceiverFailed,
        UnknownToken,
        ZeroAddress,
        TokenTaken
    }

    /// @notice `account` got nothing. After `ReceiverFailed` its mint is still unused.
    event AirdropSkipped(uint256 indexed seasonId, address indexed account, uint256 id, AirdropOutcome outcome);
    /// @notice The same, for an entry of a season's `mintBatchWithVoucher`.
    event BatchSkipped(uint256 indexed seasonId, address indexed account, uint256 id, AirdropOutcome outcome);

    /// @notice Too little gas is left to give a contract its full allowance, so a failure would prove nothing.
    error AirdropNeedsMoreGas(address account);
    /// @notice Only the diamond may call this, from an airdrop or a batch.
    error NotTheDiamond(address caller);

    /// @notice Mints `ids[i]` to `accounts[i]`, whatever the season's rule. Operator or owner.
    /// @dev The season must be taking mints, and each row counts as that account's mint. A row that is over a limit is
    /// skipped. So is a contract that refuses the token, or whose hook fails with the 250,000 gas that it is sure
    /// to get. An unknown id or the zero address reverts the whole call. So does too little gas: it causes no skip.
    /// @return outcomes One for each row.
    function airdrop(uint256 seasonId, address[] calldata accounts, uint256[] calldata ids)
        external
        returns (AirdropOutcome[] memory outcomes);

    /// @notice One row for a contract, as a call of its own so that it can fail alone. The diamond only.
    /// @dev It reverts with `ERC1155InvalidReceiver` exactly where the hook failed, and never with the hook's own data.
    function deliverAirdrop(address season, address operator, address account, uint256 id)
        external
        returns (AirdropOutcome);
}
