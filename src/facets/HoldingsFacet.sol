// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IFacet} from "../interfaces/IFacet.sol";
import {IHoldings} from "../interfaces/IHoldings.sol";
import {Account, LibLedger} from "../libraries/LibLedger.sol";
import {LibSeasons} from "../libraries/LibSeasons.sol";

/// @title One account's tokens across all seasons
contract HoldingsFacet is IFacet, IHoldings {
    /// @dev A call's work so far. The first `count` of `found` are filled, and `id` is where to go on.
    struct Scan {
        Holding[] found;
        uint256 count;
        uint256 wordsLeft;
        uint256 seasonId;
        uint256 id;
    }

    /// @dev Together these bound a call's gas, however many seasons and tokens there are.
    uint256 private constant MAX_HOLDINGS = 1000;
    uint256 private constant MAX_LEDGER_WORDS = 1024;

    /// @inheritdoc IHoldings
    function holdingsOf(address account, uint256 fromSeason, uint256 fromId, uint256 limit)
        external
        view
        returns (Holding[] memory holdings, uint256 nextSeason, uint256 nextId)
    {
        Scan memory scan = Scan({
            found: new Holding[](limit == 0 || limit > MAX_HOLDINGS ? MAX_HOLDINGS : limit),
            count: 0,
            wordsLeft: MAX_LEDGER_WORDS,
            seasonId: fromSeason == 0 ? 1 : fromSeason,
            id: fromId
        });
        uint256 seasonCount = LibSeasons.state().count;
        while (scan.seasonId <= seasonCount && _scanSeason(scan, account)) {
            ++scan.seasonId;
            scan.id = 0;
        }

        holdings = new Holding[](scan.count);
        for (uint256 i; i < scan.count; ++i) {
            holdings[i] = scan.found[i];
        }
        if (scan.seasonId <= seasonCount) (nextSeason, nextId) = (scan.seasonId, scan.id);
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(this.holdingsOf.selector);
    }

    /// @return finished False if the scan had to stop inside the season.
    function _scanSeason(Scan memory scan, address account) internal view virtual returns (bool finished) {
        address season = LibSeasons.addressOf(scan.seasonId);
        Account storage ledger = LibLedger.get(season, account);
        uint256 lastId = LibSeasons.get(season).gate.load().lastId();

        while (scan.id <= lastId) {
            if (scan.wordsLeft == 0) return false;
            --scan.wordsLeft;
            uint256 page = scan.id / LibLedger.IDS_PER_PAGE;
            uint256 held = ledger.heldOn(page) & (type(uint256).max << (scan.id % LibLedger.IDS_PER_PAGE));
            // `held &= held - 1` clears the lowest bit.
            for (; held != 0; held &= held - 1) {
                scan.id = LibLedger.lowestId(page, held);
                if (scan.count == scan.found.length) return false;
                scan.found[scan.count++] = Holding(scan.seasonId, season, scan.id, ledger.balanceOf(scan.id));
            }
            scan.id = (page + 1) * LibLedger.IDS_PER_PAGE;
        }
        return true;
    }
}
