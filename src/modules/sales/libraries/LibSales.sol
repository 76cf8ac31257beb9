// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {TokenSet} from "../../../interfaces/SeasonTypes.sol";
import {LibSeasons} from "../../../libraries/LibSeasons.sol";
import {SaleStage} from "../SaleTypes.sol";

/// @notice What a season knows of one payee.
/// @param credit The wei that were set aside for it.
/// @param bps Zero once it is a former payee.
/// @param isListed Whether it is in `Sale.payees`.
struct Share {
    uint112 credit;
    uint16 bps;
    bool isListed;
}

/// @notice One season's sale and its money. A purchase writes the first word, and its count in `bought`.
/// @param owed Raised, and not paid out. Under 2^32 tokens at under 2^80 wei always fit.
/// @param seasonId A copy, which saves a purchase a read.
/// @param cursor Every offered id below it is minted. Only `buyNext` uses it.
/// @param credited The part of `owed` that is in the payees' credits. The rest belongs to today's payees.
/// @param payees Everyone who was ever a payee, in the order in which they first were.
struct Sale {
    uint112 owed;
    uint32 sold;
    uint32 maxSold;
    uint32 seasonId;
    uint24 cursor;
    uint8 rangeCount;
    uint8 stageCount;
    uint112 credited;
    uint112 paidOut;
    mapping(uint256 index => TokenSet) ranges;
    mapping(uint256 index => SaleStage) stages;
    mapping(uint256 opens => mapping(address account => uint256)) bought;
    address[] payees;
    mapping(address account => Share) shares;
}

/// @title The storage of sales
library LibSales {
    /// @param owingCount How many sales have an `owed` above zero.
    /// @custom:storage-location erc8042:stoa.sales
    struct Layout {
        mapping(address season => Sale) sales;
        uint256 owingCount;
    }

    bytes32 private constant SLOT = keccak256("stoa.sales");

    function get(address season) internal view returns (Sale storage) {
        return state().sales[season];
    }

    function byId(uint256 seasonId) internal view returns (Sale storage) {
        return get(LibSeasons.addressOf(seasonId));
    }

    function state() internal pure returns (Layout storage s) {
        bytes32 slot = SLOT;
        assembly ("memory-safe") {
            s.slot := slot
        }
    }
}
