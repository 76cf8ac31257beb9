// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IHoldings} from "../../src/interfaces/IHoldings.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {InvariantBase} from "./InvariantBase.sol";
import {Breach} from "./Monitor.sol";
import {REFUSING, probedIds} from "./World.sol";

abstract contract BalanceInvariants is InvariantBase {
    function invariant_09_BalancesEqualTheModel() public view {
        _forEachHolder(_checkModel);
    }

    function invariant_10_BalancesEqualTheSumOfTheSeasonsEvents() public view {
        _forEachHolder(_checkEvents);
    }

    function invariant_11_SupplyIsMintsLessBurns() public view {
        uint256[7] memory ids = probedIds();
        for (uint256 seasonId = model.seasonCount(); seasonId > 0; --seasonId) {
            ISeason season = _season(seasonId);
            for (uint256 i; i < ids.length; ++i) {
                (uint256 minted, uint256 held) = (0, 0);
                for (uint256 j; j < accounts.length; ++j) {
                    if (season.hasMinted(accounts[j], ids[i])) ++minted;
                    held += season.balanceOf(accounts[j], ids[i]);
                }
                assertEq(held + monitor.burned(seasonId, ids[i]), minted, "supply");
            }
        }
    }

    function invariant_12_TokensOfListsExactlyWhatIsHeld() public view {
        _forEachHolder(_checkTokensOf);
    }

    function invariant_13_ThePagesOfHoldingsOfListExactlyWhatIsHeld() public view {
        uint256[7] memory ids = probedIds();
        for (uint256 a; a < accounts.length; ++a) {
            bytes memory expected;
            for (uint256 seasonId = 1; seasonId <= model.seasonCount(); ++seasonId) {
                ISeason season = _season(seasonId);
                uint256[] memory balances = _balances(season, accounts[a]);
                for (uint256 i; i < ids.length; ++i) {
                    if (balances[i] != 0) {
                        expected = bytes.concat(expected, abi.encode(seasonId, season, ids[i], balances[i]));
                    }
                }
            }
            assertEq(_allPages(accounts[a], 1 + a), expected, "holdingsOf");
        }
    }

    function invariant_14_SeasonsNeverAffectEachOther() public view {
        _assertNever(Breach.OtherSeasonChanged, "a call to one season changed another");
    }

    function invariant_15_ANonTransferableTokenNeverMoves() public view {
        _assertNever(Breach.MoveOfBoundToken, "a non-transferable token moved");
    }

    function invariant_16_NothingMovesWhilePaused() public view {
        _assertNever(Breach.MoveWhilePaused, "a token was minted, moved or burned during a pause");
    }

    function invariant_17_OnlyTheHolderOrAnApprovedAccountMovesATokenAway() public view {
        _assertNever(Breach.MoveWithoutApproval, "a token was taken without approval");
    }

    function invariant_18_ApprovalsAreThoseThatHoldersGave() public view {
        _forEachHolder(_checkApprovals);
    }

    function invariant_19_AReceiverThatRefusesGetsNothingAndLosesNoMint() public view {
        uint256[7] memory ids = probedIds();
        for (uint256 seasonId = model.seasonCount(); seasonId > 0; --seasonId) {
            ISeason season = _season(seasonId);
            assertEq(season.tokensOf(accounts[REFUSING]).length, 0, "it holds a token");
            for (uint256 i; i < ids.length; ++i) {
                assertFalse(season.hasMinted(accounts[REFUSING], ids[i]), "its mint is used");
            }
        }
    }

    function _checkModel(uint256 seasonId, ISeason season, address account) private view {
        (uint256[7] memory ids, uint256[] memory balances) = (probedIds(), _balances(season, account));
        for (uint256 i; i < ids.length; ++i) {
            assertEq(balances[i], model.balanceOf(seasonId, account, ids[i]), "balance and model");
        }
    }

    function _checkEvents(uint256 seasonId, ISeason season, address account) private view {
        (uint256[7] memory ids, uint256[] memory balances) = (probedIds(), _balances(season, account));
        for (uint256 i; i < ids.length; ++i) {
            assertEq(balances[i], monitor.balanceOf(seasonId, account, ids[i]), "balance and events");
        }
    }

    function _checkTokensOf(uint256, ISeason season, address account) private view {
        (uint256[7] memory ids, uint256[] memory balances) = (probedIds(), _balances(season, account));
        bytes memory expected;
        for (uint256 i; i < ids.length; ++i) {
            if (balances[i] != 0) expected = abi.encodePacked(expected, ids[i]);
        }
        assertEq(abi.encodePacked(season.tokensOf(account)), expected, "tokensOf");
    }

    function _checkApprovals(uint256 seasonId, ISeason season, address account) private view {
        for (uint256 i; i < accounts.length; ++i) {
            bool approved = season.isApprovedForAll(account, accounts[i]);
            assertEq(approved, model.approved(seasonId, account, accounts[i]), "approval and model");
            assertEq(approved, monitor.isApprovedForAll(seasonId, account, accounts[i]), "approval and events");
        }
    }

    function _allPages(address account, uint256 limit) private view returns (bytes memory listed) {
        (uint256 seasonId, uint256 id) = (1, 0);
        while (seasonId != 0) {
            IHoldings.Holding[] memory page;
            (page, seasonId, id) = stoa.holdingsOf(account, seasonId, id, limit);
            for (uint256 i; i < page.length; ++i) {
                listed = bytes.concat(listed, abi.encode(page[i]));
            }
        }
    }
}
