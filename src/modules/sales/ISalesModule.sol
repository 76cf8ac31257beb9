// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {Payee, PayeeInfo, SaleTerms} from "./SaleTypes.sol";

/// @title What the `sales` module adds at the diamond's address
/// @dev One lock covers every function that changes a sale or moves ether, `ISale`'s included.
interface ISalesModule {
    /// @notice The season sells on these terms from now on.
    event SaleSet(uint256 indexed seasonId, SaleTerms terms);
    /// @notice The season's sale has no stages any more.
    event SaleEnded(uint256 indexed seasonId);
    /// @notice What the season raises from now on goes to these accounts.
    event PayeesSet(uint256 indexed seasonId, Payee[] payees);
    /// @notice `buyer` paid `price` for each of `ids`. `stage` counts from 0. The season's own mint events follow.
    event Purchased(uint256 indexed seasonId, address indexed buyer, uint256 stage, uint256[] ids, uint256 price);
    /// @notice `payee` got all that the season owed it.
    event PaidOut(uint256 indexed seasonId, address indexed payee, uint256 amount);
    /// @notice `payee` did not take `amount`, which it is still owed.
    event PayoutFailed(uint256 indexed seasonId, address indexed payee, uint256 amount);

    /// @notice A sale has 1 to 32 ranges of ids, and 1 to 16 stages.
    error InvalidSaleSize(uint256 ranges, uint256 stages);
    /// @notice The range ends before it starts, has ids that the season lacks, or does not follow the one before it.
    error InvalidOffer(uint256 from, uint256 to);
    /// @notice The stage, counted from 0, breaks a rule of `SaleStage`, or opens before the one before it closes.
    error InvalidStage(uint256 index);
    /// @notice The season has sold more than the cap already.
    error CapBelowSold(uint256 maxSold, uint256 sold);
    /// @notice A season needs payees before it has a sale.
    error MissingPayees(uint256 seasonId);
    /// @notice The account is zero, the diamond or a season, is named twice, or has no share.
    error InvalidPayee(address account);
    /// @notice There are at most 16 payees, whose shares sum to 10,000.
    error InvalidShares(uint256 payees, uint256 totalBps);
    /// @notice Too little gas is left to give `payee` its due of it.
    error PayoutNeedsMoreGas(address payee);
    /// @notice `payee` did not take the ether.
    error PayoutRefused(address payee);
    /// @notice The season owes `payee` nothing.
    error NothingOwed(address payee);
    /// @notice The call came from inside a purchase or a payout.
    error ReentrancyGuardReentrantCall();

    /// @notice Sets or replaces the terms of a season that is not closed. Operator or owner.
    /// @dev What was sold goes on counting, and so do the purchases in a stage that keeps its `opens`.
    function setSale(uint256 seasonId, SaleTerms calldata terms) external;

    /// @notice `setPayees`, then `setSale`. Owner only.
    function setSaleAndPayees(uint256 seasonId, SaleTerms calldata terms, Payee[] calldata payees) external;

    /// @notice Removes a sale's stages. Its counts and its proceeds stay. Operator or owner.
    function endSale(uint256 seasonId) external;

    /// @notice Says who gets what the season raises from now on. What it has raised stays whose it was. Owner only.
    function setPayees(uint256 seasonId, Payee[] calldata payees) external;

    /// @notice Sends each payee, former ones too, what the season owes it. Anyone may call it, in a pause as well.
    /// @dev Each gets 100,000 gas. One that fails stays owed, and holds up no other.
    function payOut(uint256 seasonId) external;

    /// @notice Sends one payee what the season owes it, with all the gas, or reverts. Anyone may call it.
    function payOutTo(uint256 seasonId, address payee) external;

    /// @notice The terms, which have no ids if none were ever set, and how many tokens the season has sold.
    function getSale(uint256 seasonId) external view returns (SaleTerms memory terms, uint256 sold);

    /// @notice The wei that buyers have paid, the part that is not paid out yet, and everyone who was ever a payee.
    function getProceeds(uint256 seasonId)
        external
        view
        returns (uint256 raised, uint256 owed, PayeeInfo[] memory payees);

    /// @notice How many tokens `account` has bought in the stage that opens at `opens`, while that had a limit.
    function purchasesOf(uint256 seasonId, uint256 opens, address account) external view returns (uint256);

    /// @notice How many seasons owe money, and so need this module.
    function owingSeasonCount() external view returns (uint256);
}
