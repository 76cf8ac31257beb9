// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IMint} from "../../../src/interfaces/IMint.sol";
import {ISeasonErrors} from "../../../src/interfaces/ISeasonErrors.sol";
import {ISeasonEvents} from "../../../src/interfaces/ISeasonEvents.sol";
import {MintRule, SeasonKind, SeasonSettings} from "../../../src/interfaces/SeasonTypes.sol";
import {ISale} from "../../../src/modules/sales/ISale.sol";
import {ISalesModule} from "../../../src/modules/sales/ISalesModule.sol";
import {SaleStage, SaleTerms} from "../../../src/modules/sales/SaleTypes.sol";
import {list, none, oneSet, people, twoSets} from "../../utils/Lists.sol";
import {Permits} from "../../utils/Permits.sol";
import {Receiver, newReceiver} from "../../utils/Receiver.sol";
import {Party} from "./Party.sol";
import {SalesTest} from "./SalesTest.sol";

/// @title `buy`: who may, what it costs, and what comes back
contract BuyTest is SalesTest {
    function test_APurchaseMints_IsCounted_AndKeepsOnlyThePrice() public eachKind {
        vm.expectEmit(address(stoa));
        emit ISalesModule.Purchased(seasonId, alice, 0, list(20, 11), 1 ether);
        _buy(alice, list(20, 11), 2 ether + 1);
        _buy(alice, list(12), 30 ether);

        assertEq(season.tokensOf(alice), kind == SeasonKind.ERC721Editions ? list(1, 2, 3) : list(11, 12, 20));
        assertEq(list(alice.balance, address(stoa).balance, address(season).balance), list(97 ether, 3 ether, 0));
        assertEq(list(_sold(), sales.purchasesOf(seasonId, NOW, alice)), list(3, 0));
        _assertProceeds(3 ether, 3 ether);
    }

    function test_TheSeasonAnnouncesAPurchaseAsAMint() public {
        _sell(_terms());
        vm.expectEmit(address(season));
        emit ISeasonEvents.TransferSingle(alice, address(0), alice, 11, 1);
        _buy(alice, list(11), 1 ether);
        vm.expectEmit(address(season));
        emit ISeasonEvents.TransferBatch(alice, address(0), alice, list(12, 13), list(1, 1));
        _buy(alice, list(12, 13), 2 ether);
    }

    function test_OneWeiTooLittleOrNoIdBuysNothing() public eachKind {
        bytes memory reason = abi.encodeWithSelector(ISale.Underpaid.selector, 2 ether - 1, 2 ether);
        _refusesToSell(alice, list(11, 12), 2 ether - 1, reason);
        _refusesToSell(alice, none(), 1 ether, abi.encodeWithSelector(IMint.NothingToMint.selector));
    }

    function test_OnlyOfferedIdsAreSold() public {
        SaleTerms memory terms = _sellWith(0, 0);
        terms.ids = twoSets(11, 12, 20, 21);
        _sell(terms);
        uint256[6] memory ids = [0, 10, 13, 19, 22, uint256(2 ** 32 + 11)];
        for (uint256 i; i < ids.length; ++i) {
            _refusesToSell(alice, list(11, ids[i]), 2 ether, abi.encodeWithSelector(ISale.NotOffered.selector, ids[i]));
        }
        _buy(alice, list(12, 20, 21), 3 ether);
        terms.ids = oneSet(11, 12);
        _sell(terms);
        _refusesToSell(bob, list(20), 1 ether, abi.encodeWithSelector(ISale.NotOffered.selector, 20));
    }

    function test_APurchaseInOneRangeAtOnePublicPriceReadsTwoWordsOfTheSale() public {
        _sell(_terms());
        _buy(bob, list(11), 1 ether);
        vm.record();
        _buy(alice, list(11, 20), 2 ether);
        (bytes32[] memory reads,) = vm.accesses(address(stoa));
        uint256 distinct;
        for (uint256 i; i < reads.length; ++i) {
            uint256 first;
            while (reads[first] != reads[i]) ++first;
            if (first == i) ++distinct;
        }
        // The other three are the route, the gate and the ledger's page.
        assertEq(distinct, 5);
    }

    function test_TheCapCountsPurchases_NotAirdrops() public eachKind {
        _sellWith(3, 0);
        vm.prank(operator);
        stoa.airdrop(seasonId, people(carol, carol), list(19, 20));
        _buy(alice, list(11, 12), 2 ether);
        _refusesToSell(bob, list(13, 14), 2 ether, abi.encodeWithSelector(ISale.TooFewLeft.selector, 2, 1));
        _buy(bob, list(13), 1 ether);
        _refusesToSell(bob, list(14), 1 ether, abi.encodeWithSelector(ISale.TooFewLeft.selector, 1, 0));
    }

    function test_AnAccountsLimitCountsPurchases_NotBalances() public {
        _sellWith(0, 2);
        _buy(alice, list(11), 1 ether);
        _refusesToSell(alice, list(12, 13), 2 ether, _overLimit(alice, 1));
        _buy(alice, list(12), 1 ether);
        _send(season, alice, bob, 11, 1);
        _send(season, alice, bob, 12, 1);
        _refusesToSell(alice, list(13), 1 ether, _overLimit(alice, 2));
        _buy(bob, list(11, 12), 2 ether);
        assertEq(sales.purchasesOf(1, NOW, alice), 2);
    }

    function test_TheSeasonsOwnLimitsHold() public eachKind {
        SeasonSettings memory settings = _settings(MintRule.Allowlist);
        settings.sets = oneSet(15, 16);
        _open(kind, settings);
        _sell(_terms());
        bytes memory again = abi.encodeWithSelector(IMint.AlreadyMinted.selector, alice, 11);
        _refusesToSell(alice, list(11, 11), 2 ether, again);
        _buy(alice, list(11, 15), 2 ether);
        _refusesToSell(alice, list(11), 1 ether, again);
        _refusesToSell(alice, list(16), 1 ether, abi.encodeWithSelector(IMint.SetAlreadyMinted.selector, alice, 16, 0));
        if (kind == SeasonKind.ERC721) vm.expectRevert(abi.encodeWithSignature("TokenTaken(uint256)", 11));
        _buy(bob, list(11), 1 ether);
    }

    function test_ASeasonSellsOnlyWhileItMints() public {
        _sell(_terms());
        vm.prank(operator);
        stoa.setMintWindow(1, NOW + 1, 0);
        _refusesAlice(abi.encodeWithSelector(ISeasonErrors.MintNotOpenYet.selector, NOW + 1));
        _pause();
        _refusesAlice(abi.encodeWithSelector(ISeasonErrors.SystemPaused.selector));
        _create(MintRule.Voucher);
        _refusesAlice(abi.encodeWithSelector(ISeasonErrors.SeasonNotCurrent.selector, 1, 2));
        vm.prank(operator);
        stoa.closeSeason(1);
        _refusesAlice(abi.encodeWithSelector(ISeasonErrors.SeasonIsClosed.selector, 1));
    }

    function test_ASaleStopsIfACutOpensTheRule() public {
        _sell(_terms());
        bytes32 gate = keccak256(abi.encode(season, uint256(keccak256("stoa.seasons")) + 1));
        uint256 flip = uint256(uint8(MintRule.Voucher) ^ uint8(MintRule.Open)) << 240;
        vm.store(address(stoa), gate, vm.load(address(stoa), gate) ^ bytes32(flip));
        _refusesAlice(abi.encodeWithSelector(ISale.SaleUnderOpenRule.selector));
    }

    function test_TheDiamondsOwnAddressSellsNothing() public {
        _sell(_terms());
        bytes memory reason = abi.encodeWithSelector(ISeasonErrors.NotASeason.selector, alice);
        _refuses(alice, abi.encodePacked(abi.encodeCall(ISale.buy, (list(11), proof)), bob), reason);
        _refuses(alice, abi.encodeCall(ISale.buyNext, (1, proof)), reason);
        _refuses(alice, abi.encodeCall(ISale.salePrice, ()), reason);
    }

    function test_StagesFollowByTime_EachWithItsOwnPriceAndCount() public {
        _refusesAlice(_notOpen(0));
        SaleTerms memory terms = SaleTerms(oneSet(11, 20), 0, new SaleStage[](3));
        terms.stages[0] = SaleStage(NOW + 10, NOW + 20, 3 ether, 3 ether, 1, 1, 0);
        terms.stages[1] = SaleStage(NOW + 20, NOW + 30, 2 ether, 2 ether, 1, 1, 0);
        terms.stages[2] = SaleStage(NOW + 40, NOW + 50, 0, 0, 1, 1, 0);
        terms.stages[1].allowlistRoot = Permits.root(alice, none());
        _sell(terms);
        vm.warp(NOW + 20);
        _refusesAlice(abi.encodeWithSelector(ISale.NotOnSaleList.selector, alice, terms.stages[1].allowlistRoot));
        proof = Permits.proof();
        _assertClosedAt(NOW + 9, NOW + 10);
        uint32[3] memory times = [NOW + 10, NOW + 20, NOW + 49];
        for (uint256 i; i < 3; ++i) {
            vm.warp(times[i]);
            vm.expectEmit(address(stoa));
            emit ISalesModule.Purchased(1, alice, i, list(11 + i), terms.stages[i].price);
            _buy(alice, list(11 + i), 3 ether);
        }
        assertEq(alice.balance, 95 ether);
        _assertClosedAt(NOW + 30, NOW + 40);
        _assertClosedAt(NOW + 50, 0);
        // Shorter terms leave none of the later stages.
        terms = _terms();
        terms.stages[0].closes = NOW + 1;
        _sell(terms);
        _assertClosedAt(NOW + 45, 0);
    }

    function test_AnAllowlistStageSellsOnlyToItsAccounts() public eachKind {
        SaleTerms memory terms = _terms();
        bytes32 root = terms.stages[0].allowlistRoot = Permits.root(alice, none());
        _sell(terms);
        _refusesAlice(abi.encodeWithSelector(ISale.NotOnSaleList.selector, alice, root));
        proof = Permits.proof();
        _refusesToSell(bob, list(11), 1 ether, abi.encodeWithSelector(ISale.NotOnSaleList.selector, bob, root));
        _buy(alice, list(12), 1 ether);

        root = terms.stages[0].allowlistRoot = Permits.root(alice, list(11));
        _sell(terms);
        _refusesAlice(abi.encodeWithSelector(ISale.NotOnSaleList.selector, alice, root));
    }

    function test_AnAuctionHasEqualSteps_AndNoPriceAfterItsEnd() public {
        _auction(HOUR, 1 ether, 0.5 ether, 6);
        for (uint256 i; i < 6; ++i) {
            assertEq(_priceAt(NOW + 600 * i), 1 ether - i * 0.1 ether);
            assertEq(_priceAt(NOW + 600 * i + 599), 1 ether - i * 0.1 ether);
        }
        _buy(alice, list(11), 1 ether);
        assertEq(alice.balance, 99.5 ether);
        _assertClosedAt(NOW + HOUR, 0);
        _assertClosedAt(type(uint64).max, 0);
    }

    function test_StepsThatDoNotDivideAreRoundedUp() public {
        _auction(10, 10, 0, 4);
        uint8[10] memory prices = [10, 10, 10, 7, 7, 4, 4, 4, 0, 0];
        for (uint256 i; i < prices.length; ++i) {
            assertEq(_priceAt(NOW + i), prices[i]);
        }
    }

    function testFuzz_AnAuctionFallsFromItsPriceToItsEndPrice(uint80 a, uint80 b, uint256 seed) public {
        (uint80 high, uint80 low) = a > b ? (a, b) : (b, a);
        uint16 steps = uint16(bound(uint16(seed), 2, type(uint16).max));
        uint32 length = uint32(bound(uint32(seed >> 16), steps, type(uint32).max - NOW));
        _auction(length, high, low, steps);
        uint256 time = NOW + (seed >> 48) % (length - 1);
        assertEq(list(_priceAt(NOW), _priceAt(NOW + length - 1)), list(high, low));
        assertGe(_priceAt(time), _priceAt(time + 1));
    }

    function test_TheRefundComesLast_AndOnlyIfThereIsOne() public eachKind {
        Party buyer = _party(Party.Mode.Accept);
        vm.deal(address(buyer), 5 ether);
        _buy(address(buyer), list(11), 1 ether);
        assertEq(buyer.etherCalls(), 0);
        _buy(address(buyer), list(12), 4 ether);
        assertEq(list(buyer.etherCalls(), buyer.hooksBeforeEther(), address(buyer).balance), list(1, 2, 3 ether));
    }

    function test_ABuyerThatRefusesItsRefundOrItsTokenPaysNothing() public eachKind {
        address buyer = address(_party(Party.Mode.Refuse));
        vm.deal(buyer, 2 ether);
        _refusesToSell(buyer, list(11), 1 ether + 7, abi.encodeWithSelector(ISale.RefundRefused.selector, buyer, 7));
        _buy(buyer, list(11), 1 ether);

        buyer = address(newReceiver(Receiver.Mode.RevertWithReason));
        vm.deal(buyer, 1 ether);
        _refusesToSell(buyer, list(12), 1 ether, abi.encodeWithSelector(Receiver.Unwanted.selector));
        _assertProceeds(1 ether, 1 ether);
    }

    function _sellWith(uint32 maxSold, uint16 perAccount) private returns (SaleTerms memory terms) {
        terms = _terms();
        (terms.maxSold, terms.stages[0].perAccount) = (maxSold, perAccount);
        _sell(terms);
    }

    function _auction(uint32 length, uint80 price, uint80 endPrice, uint16 steps) private {
        SaleTerms memory terms = _terms();
        terms.stages[0] = SaleStage(NOW, NOW + length, price, endPrice, steps, 0, 0);
        _sell(terms);
    }

    function _priceAt(uint256 time) private returns (uint256) {
        vm.warp(time);
        return ISale(address(season)).salePrice();
    }

    function _assertClosedAt(uint256 time, uint256 nextOpens) private {
        vm.warp(time);
        _assertReverts(address(season), abi.encodeCall(ISale.salePrice, ()), _notOpen(nextOpens));
        _refusesAlice(_notOpen(nextOpens));
    }

    function _refusesAlice(bytes memory reason) private {
        _refusesToSell(alice, list(11), 1 ether, reason);
    }

    function _notOpen(uint256 nextOpens) private pure returns (bytes memory) {
        return abi.encodeWithSelector(ISale.SaleNotOpen.selector, nextOpens);
    }

    function _overLimit(address account, uint256 bought) private pure returns (bytes memory) {
        return abi.encodeWithSelector(ISale.OverAccountLimit.selector, account, bought, 2);
    }
}
