// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IHoldings} from "../../src/interfaces/IHoldings.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {MintRule, SeasonSettings} from "../../src/interfaces/SeasonTypes.sol";
import {list, none, range} from "../utils/Lists.sol";
import {StoaTest} from "../utils/StoaTest.sol";

contract HoldingsTest is StoaTest {
    uint256 private constant CALL_GAS = 30_000_000;

    ISeason private first;
    ISeason private third;

    /// @dev Alice holds 1, 126 and 127 of season 1, nothing of season 2, and 254 and two of 300 of season 3.
    function setUp() public override {
        super.setUp();
        first = _create(MintRule.Open);
        _mint(first, alice, list(127, 1, 126));
        _create(MintRule.Open);
        third = _create(MintRule.Open);
        _mint(third, alice, list(254, 300));
        _mint(third, bob, list(300));
        _send(third, bob, alice, 300, 1);
    }

    function test_ListsEverySeasonInOrderWithBalances() public view {
        (IHoldings.Holding[] memory holdings, uint256 nextSeason, uint256 nextId) = stoa.holdingsOf(alice, 0, 0, 0);

        assertEq(abi.encode(holdings.length, nextSeason, nextId), abi.encode(5, 0, 0));
        assertEq(abi.encode(holdings[0]), abi.encode(1, first, 1, 1));
        assertEq(abi.encode(holdings[1]), abi.encode(1, first, 126, 1));
        assertEq(abi.encode(holdings[2]), abi.encode(1, first, 127, 1));
        assertEq(abi.encode(holdings[3]), abi.encode(3, third, 254, 1));
        assertEq(abi.encode(holdings[4]), abi.encode(3, third, 300, 2));
        assertEq(third.tokensOf(alice), list(254, 300));
    }

    function test_WhatWasSentAwayOrBurnedIsNotListed() public {
        vm.prank(alice);
        first.burnBatch(alice, list(1, 127), list(1, 1));
        assertEq(first.tokensOf(alice), list(126));
        assertEq(third.tokensOf(bob), none());
        _assertPage(bob, 1, 0, 0, list(0, 0, 0));
    }

    function test_AFullPageSaysWhereToGoOn() public view {
        _assertPage(alice, 1, 0, 1, list(1, 1, 126));
        _assertPage(alice, 1, 126, 1, list(1, 1, 127));
        _assertPage(alice, 1, 127, 1, list(1, 3, 254));
        _assertPage(alice, 3, 254, 1, list(1, 3, 300));
        _assertPage(alice, 3, 300, 1, list(1, 0, 0));
    }

    function test_AStartBeyondTheEndFindsNothingThere() public view {
        _assertPage(alice, 1, type(uint256).max, 0, list(2, 0, 0));
        _assertPage(alice, 4, 0, 0, list(0, 0, 0));
        _assertPage(alice, type(uint256).max, 7, 0, list(0, 0, 0));
    }

    function test_APageHasAtMost1000Holdings() public {
        _mint(_createLargest(), bob, range(1, 1002));
        _assertPage(bob, 1, 0, 0, list(1000, 4, 1001));
        _assertPage(bob, 1, 0, 1001, list(1000, 4, 1001));
        _assertPage(bob, 1, 0, 999, list(999, 4, 1000));
    }

    /// @dev A season of 65,536 tokens has 517 ledger words, so the 1,024th word is the second season's 507th.
    function test_APageEndsAfter1024LedgerWordsEvenIfEmpty() public {
        _createLargest();
        ISeason fifth = _createLargest();
        _mint(fifth, bob, list(65_536));

        _assertPage(bob, 4, 0, 0, list(0, 5, 507 * 127));
        _assertPage(bob, 5, 507 * 127, 0, list(1, 0, 0));
        assertEq(fifth.tokensOf{gas: CALL_GAS}(bob), list(65_536));
    }

    function _createLargest() private returns (ISeason) {
        SeasonSettings memory settings = _settings(MintRule.Open);
        settings.tokenCount = 65_536;
        return _create(settings);
    }

    /// @param expected The number of holdings, the next season and the next id.
    function _assertPage(address account, uint256 fromSeason, uint256 fromId, uint256 limit, uint256[] memory expected)
        private
        view
    {
        (IHoldings.Holding[] memory holdings, uint256 nextSeason, uint256 nextId) =
            stoa.holdingsOf{gas: CALL_GAS}(account, fromSeason, fromId, limit);
        assertEq(list(holdings.length, nextSeason, nextId), expected);
    }
}
