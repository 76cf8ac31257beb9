// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {ISeason} from "../../src/interfaces/ISeason.sol";
import {InvariantBase} from "./InvariantBase.sol";
import {Breach} from "./Monitor.sol";
import {probedIds} from "./World.sol";

abstract contract MintInvariants is InvariantBase {
    function invariant_01_AnAccountMintsATokenOnce() public view {
        _assertNever(Breach.SecondMint, "a token was minted twice");
    }

    function invariant_02_AnAccountMintsOneTokenOfASet() public view {
        _forEachHolder(_checkSets);
    }

    function invariant_03_AUsedMintIsRememberedForEver() public view {
        _forEachHolder(_checkMinted);
    }

    function invariant_04_OnlyTheCurrentSeasonMints() public view {
        _assertNever(Breach.MintOutsideCurrentSeason, "a season minted while another was current");
    }

    function invariant_05_MintsFallInsideTheWindow() public view {
        _assertNever(Breach.MintOutsideWindow, "a mint fell outside its window");
    }

    function invariant_06_OnlyTheSeasonsOwnIdsAreMinted() public view {
        _assertNever(Breach.MintOfUnknownId, "an id outside the season was minted");
    }

    function invariant_07_EveryMintHadWhatItsRuleAsks() public view {
        _assertNever(Breach.MintWithoutPermit, "a mint lacked its voucher or proof");
    }

    function invariant_08_MintStatusGivesTheTrueReason() public view {
        _forEachHolder(_checkStatus);
    }

    function invariant_32_EachEntryOfABatchIsDeliveredOrSkippedForItsTrueCause() public view {
        _assertNever(Breach.WrongOutcome, "an entry's outcome differs from the model's");
    }

    function _checkSets(uint256 seasonId, ISeason season, address account) private view {
        if (!model.season(seasonId).hasSets) return;
        assertFalse(season.hasMinted(account, 1) && season.hasMinted(account, 2), "two of the first set");
        assertFalse(season.hasMinted(account, 126) && season.hasMinted(account, 127), "two of the second set");
    }

    function _checkMinted(uint256 seasonId, ISeason season, address account) private view {
        uint256[7] memory ids = probedIds();
        for (uint256 i; i < ids.length; ++i) {
            assertEq(season.hasMinted(account, ids[i]), model.hasMinted(seasonId, account, ids[i]), "hasMinted");
        }
    }

    /// @dev Any season but the current one gives one answer for all ids.
    function _checkStatus(uint256 seasonId, ISeason season, address account) private view {
        uint256[7] memory ids = probedIds();
        for (uint256 i = seasonId == model.current() ? 0 : ids.length - 1; i < ids.length; ++i) {
            assertEq(
                uint8(season.mintStatus(account, ids[i])), uint8(model.status(seasonId, account, ids[i])), "mintStatus"
            );
        }
    }
}
