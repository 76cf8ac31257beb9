// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

/// @title Minting, at a season's address
/// @dev Each function works only under its own rule, in the current season, inside its window. An account mints each id
/// once, and one id from each set, whatever becomes of the tokens. One id emits `TransferSingle`, several emit
/// `TransferBatch`, and an account with code must accept them through the matching ERC-1155 hook.
interface IMint {
    /// @notice A mint needs at least one id.
    error NothingToMint();
    /// @notice `account` has used its mint of `id`.
    error AlreadyMinted(address account, uint256 id);
    /// @notice `account` has minted another token of the set that `id` is in.
    error SetAlreadyMinted(address account, uint256 id, uint256 setIndex);
    /// @notice The voucher was good until `deadline`.
    error VoucherExpired(uint256 deadline);
    /// @notice `signer` did not sign this chain, season, account, ids and deadline.
    error InvalidVoucher(address signer);
    /// @notice The allowlist with this root does not give these ids to `account`.
    error InvalidProof(address account, bytes32 root);

    /// @notice Mints to the caller, under the open rule.
    function mint(uint256[] calldata ids) external;

    /// @notice Mints to `account`, under the voucher rule. Anyone may send it.
    /// @param account Who gets the tokens.
    /// @param ids The tokens, in the order in which they were signed.
    /// @param deadline The last second at which the voucher is good.
    /// @param signature The season's signer's, over EIP-712 `Mint(address account,uint256[] ids,uint256 deadline)` in
    /// the domain that `eip712Domain()` gives.
    function mintWithVoucher(address account, uint256[] calldata ids, uint256 deadline, bytes calldata signature)
        external;

    /// @notice Mints to `account`, under the allowlist rule. Anyone may send it.
    /// @dev Ids that are over a limit, as after an airdrop, are left out. It reverts if that leaves none.
    /// @param account Who gets the tokens.
    /// @param ids All the tokens of the account's entry, in the order in which they are listed.
    /// @param proof For the leaf `(address account, uint256[] ids)` of an OpenZeppelin `StandardMerkleTree`.
    function mintWithProof(address account, uint256[] calldata ids, bytes32[] calldata proof) external;
}
