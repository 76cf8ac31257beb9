// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {TokenSet} from "../../interfaces/SeasonTypes.sol";

/// @notice A stretch of time with its own prices and limits.
/// @param opens Its first second. An account's purchases are counted under this time.
/// @param closes The first second after it.
/// @param price The wei for one token, at first.
/// @param endPrice The last step's price: at most `price`, and the same where there is one step.
/// @param steps How many prices it has, of equal length and equal distance. At least 1, and at most one a second.
/// @param perAccount The most tokens that one account buys in it, or zero for no such limit, and no count.
/// @param allowlistRoot Zero if anyone may buy. Otherwise of a season's kind of allowlist, whose entries have no ids.
struct SaleStage {
    uint32 opens;
    uint32 closes;
    uint80 price;
    uint80 endPrice;
    uint16 steps;
    uint16 perAccount;
    bytes32 allowlistRoot;
}

/// @notice What a season sells, and when.
/// @param ids 1 to 32 ranges, in ascending order, without overlap.
/// @param maxSold The most tokens that the season ever sells, under these terms and earlier ones. Zero for no cap.
/// @param stages 1 to 16, in order of time, without overlap.
struct SaleTerms {
    TokenSet[] ids;
    uint32 maxSold;
    SaleStage[] stages;
}

/// @notice An account, and its share of the proceeds in hundredths of a percent.
struct Payee {
    address account;
    uint16 bps;
}

/// @notice An account that is or was a payee, with its share today and the wei that a payout would send it.
struct PayeeInfo {
    address account;
    uint16 bps;
    uint256 owed;
}
