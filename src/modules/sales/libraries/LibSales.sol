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
    uint96 credit;
    uint16 bps;
    bool isListed;
}

/// @notice One season's sale and its money. The first word is full: it spares most purchases every read but a stage's.
/// @param owed Raised, and not paid out.
/// @param seasonId A copy of the season's.
/// @param cursor Every offered id below it is minted. It starts at the first, and only `buyNext` moves it.
/// @param firstTo A copy of the first range's last id.
/// @param listed Bit `i` says that stage `i` has an allowlist.
/// @param credited The part of `owed` that is in the payees' credits. The rest belongs to today's payees.
/// @param stages They end before the first whose `closes` is zero.
/// @param payees Everyone who was ever a payee, in the order in which they first were.
struct Sale {
    uint96 owed;
    uint32 sold;
    uint32 maxSold;
    uint32 seasonId;
    uint24 cursor;
    uint24 firstTo;
    uint16 listed;
    uint96 credited;
    uint160 paidOut;
    TokenSet[] ranges;
    mapping(uint256 index => SaleStage) stages;
    mapping(uint256 opens => mapping(address account => uint256)) bought;
    address[] payees;
    mapping(address account => Share) shares;
}

/// @title The storage of sales
library LibSales {
    /// @param owingCount How many sales have an `owed` above zero.
    /// @param hasPayees Never read. It keeps the word above zero, which saves 17,100 gas whenever `owingCount` leaves zero.
    /// @custom:storage-location erc8042:stoa.sales
    struct Layout {
        mapping(address season => Sale) sales;
        uint32 owingCount;
        bool hasPayees;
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
