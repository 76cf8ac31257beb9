// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IMint} from "../../../src/interfaces/IMint.sol";
import {ISeasonErrors} from "../../../src/interfaces/ISeasonErrors.sol";
import {MintRule, SeasonKind, SeasonSettings, TokenSet} from "../../../src/interfaces/SeasonTypes.sol";
import {ISale} from "../../../src/modules/sales/ISale.sol";
import {ISalesModule} from "../../../src/modules/sales/ISalesModule.sol";
import {SaleTerms} from "../../../src/modules/sales/SaleTypes.sol";
import {list, none, oneSet, people, twoSets} from "../../utils/Lists.sol";
import {Permits} from "../../utils/Permits.sol";
import {Party} from "./Party.sol";
import {SalesTest} from "./SalesTest.sol";

/// @title `buyNext`: which ids it gives
contract BuyNextTest is SalesTest {
    function setUp() public override {
        super.setUp();
        _open(SeasonKind.ERC721, _settings(MintRule.Voucher));
    }

    function test_OnlyAUniqueSeasonHasANextToken() public eachKind {
        if (kind != SeasonKind.ERC721) vm.expectRevert(ISeasonErrors.WrongSeasonKind.selector);
        _next(alice, 1);
    }

    function test_ItGivesTheLowestIdsThatAreLeft_AcrossRangesAndPages() public {
        _offer(twoSets(11, 13, 127, 130));
        vm.prank(operator);
        stoa.airdrop(seasonId, people(carol, carol), list(11, 128));
        _buy(bob, list(13), 1 ether);

        _assertGets(alice, list(12, 127, 129));
        assertEq(season.tokensOf(alice), list(12, 127, 129));
        assertEq(alice.balance, 97 ether);
        _refusesNext(bob, 2, abi.encodeWithSelector(ISale.TooFewLeft.selector, 2, 1));
        _assertGets(bob, list(130));
        _refusesNext(bob, 1, abi.encodeWithSelector(ISale.TooFewLeft.selector, 1, 0));
        _refusesNext(bob, 0, abi.encodeWithSelector(IMint.NothingToMint.selector));
        _assertProceeds(5 ether, 5 ether);
    }

    function test_NewTermsOfferLowerIdsAgain_AndNoneOfTheOld() public {
        _offer(twoSets(200, 201, 210, 220));
        _assertGets(alice, list(200));
        _offer(oneSet(5, 5));
        _assertGets(alice, list(5));
        _refusesNext(alice, 1, abi.encodeWithSelector(ISale.TooFewLeft.selector, 1, 0));
    }

    function test_ItPassesOverUsedSets_AndLeavesTheirTokensForOthers() public {
        for (uint32 firstId; firstId < 2; ++firstId) {
            SeasonSettings memory settings = _settings(MintRule.Voucher);
            (settings.firstId, settings.sets) = (firstId, twoSets(firstId, 4, 6, 8));
            _open(SeasonKind.ERC721, settings);
            _offer(oneSet(firstId, 10));
            _assertGets(alice, list(firstId, 5, 6));
            _assertGets(alice, list(9));
            _assertGets(bob, list(firstId + 1, 7, 10));
            _refusesNext(bob, 1, abi.encodeWithSelector(ISale.TooFewLeft.selector, 1, 0));
        }
    }

    function test_ItHasTheChecksOfAnyPurchase() public {
        SaleTerms memory terms = _terms();
        (terms.maxSold, terms.stages[0].perAccount) = (3, 2);
        bytes32 root = terms.stages[0].allowlistRoot = Permits.root(alice, none());
        _sell(terms);
        proof = Permits.proof();
        _refusesNext(bob, 1, abi.encodeWithSelector(ISale.NotOnSaleList.selector, bob, root));
        _refusesNext(alice, 3, abi.encodeWithSelector(ISale.OverAccountLimit.selector, alice, 0, 2));
        uint256 most = type(uint256).max;
        _refusesNext(alice, most, abi.encodeWithSelector(ISale.TooFewLeft.selector, most, 3));
        _pause();
        _refusesNext(alice, 1, abi.encodeWithSelector(ISeasonErrors.SystemPaused.selector));
    }

    function test_ItsRefundComesLast() public {
        _sell(_terms());
        Party buyer = _party(Party.Mode.Accept);
        vm.deal(address(buyer), 10 ether);
        _assertGets(address(buyer), list(11, 12));
        assertEq(list(buyer.hooksBeforeEther(), address(buyer).balance), list(2, 8 ether));
    }

    function test_InTheLargestSeasonOnlyOneBuyerScansWhatWasMinted() public {
        SeasonSettings memory settings = _settings(MintRule.Voucher);
        settings.tokenCount = 65_536;
        _open(SeasonKind.ERC721, settings);
        _offer(oneSet(1, 65_536));
        // `Collection.pages`, with all ids below 65,408 minted.
        uint256 pages = uint256(keccak256(abi.encode(season, keccak256("stoa.erc721")))) + 2;
        for (uint256 page; page < 511; ++page) {
            vm.store(address(stoa), keccak256(abi.encode(page, pages)), bytes32(uint256(type(uint128).max)));
        }
        _assertGets(alice, list(65_408));
        vm.record();
        _assertGets(bob, list(65_409));
        (bytes32[] memory reads,) = vm.accesses(address(stoa));
        assertLt(reads.length, 100);
    }

    function _offer(TokenSet[] memory ids) private {
        SaleTerms memory terms = _terms();
        terms.ids = ids;
        _sell(terms);
    }

    function _next(address buyer, uint256 count) private {
        vm.prank(buyer);
        ISale(address(season)).buyNext{value: 10 ether}(count, proof);
    }

    function _assertGets(address buyer, uint256[] memory ids) private {
        vm.expectEmit(address(stoa));
        emit ISalesModule.Purchased(seasonId, buyer, 0, ids, 1 ether);
        _next(buyer, ids.length);
    }

    function _refusesNext(address buyer, uint256 count, bytes memory reason) private {
        vm.expectRevert(reason);
        _next(buyer, count);
    }
}
