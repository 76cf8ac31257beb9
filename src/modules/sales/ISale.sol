// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

/// @title Buying, at a season's address
/// @dev A purchase is a mint to the caller, so all that `IMint` says of the season's times, limits and hooks holds. It
/// costs the price of its block. What was sent beyond that goes back to the caller last, in a call without data.
/// So a drop in price before it is mined takes more gas than was estimated, and a caller that can take ether.
interface ISale {
    /// @notice No stage runs now. The next opens at `nextOpens`, which is zero if there is none.
    error SaleNotOpen(uint256 nextOpens);
    /// @notice Under the open rule anyone mints for free, so nothing is sold.
    error SaleUnderOpenRule();
    /// @notice The sale does not offer this id.
    error NotOffered(uint256 id);
    /// @notice The stage's allowlist, which has this root, does not have `account`.
    error NotOnSaleList(address account, bytes32 root);
    /// @notice Only `left` tokens remain: under the cap, or in `buyNext` for this account.
    error TooFewLeft(uint256 wanted, uint256 left);
    /// @notice `account` has bought `bought` tokens in this stage, which allows each account `limit`.
    error OverAccountLimit(address account, uint256 bought, uint256 limit);
    /// @notice The tokens cost more wei than were sent.
    error Underpaid(uint256 sent, uint256 cost);
    /// @notice `buyer` sent `amount` too much, and does not take it back.
    error RefundRefused(address buyer, uint256 amount);

    /// @notice Buys one of each of `ids`, or reverts.
    /// @param ids In an ERC-721 season, those of artworks.
    /// @param proof For the leaf `(address caller, uint256[] ids)` with no ids. A stage without a list ignores it.
    function buy(uint256[] calldata ids, bytes32[] calldata proof) external payable;

    /// @notice Buys the `count` lowest offered ids that the caller can still mint. For unique ERC-721 seasons.
    function buyNext(uint256 count, bytes32[] calldata proof) external payable;

    /// @notice The wei for one token in the stage that runs now. Outside a stage it reverts.
    /// @dev It answers whether or not the season mints, and whether or not a token is left.
    function salePrice() external view returns (uint256);
}
