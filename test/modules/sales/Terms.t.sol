// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IOwnership} from "../../../src/interfaces/IOwnership.sol";
import {IRoles, OPERATOR_ROLE} from "../../../src/interfaces/IRoles.sol";
import {ISeasonErrors} from "../../../src/interfaces/ISeasonErrors.sol";
import {MintRule, SeasonKind, TokenSet} from "../../../src/interfaces/SeasonTypes.sol";
import {ISale} from "../../../src/modules/sales/ISale.sol";
import {ISalesModule} from "../../../src/modules/sales/ISalesModule.sol";
import {Payee, SaleStage, SaleTerms} from "../../../src/modules/sales/SaleTypes.sol";
import {list, oneSet, twoSets} from "../../utils/Lists.sol";
import {SalesTest} from "./SalesTest.sol";

/// @title Setting, replacing and ending a sale, and naming its payees
contract SaleTermsTest is SalesTest {
    function test_OnlyAnOperatorOrTheOwnerSetsOrEndsASale() public {
        bytes memory reason = abi.encodeWithSelector(IRoles.MissingRole.selector, guardian, OPERATOR_ROLE);
        _refuses(guardian, abi.encodeCall(sales.setSale, (1, _terms())), reason);
        _refuses(guardian, abi.encodeCall(sales.endSale, (1)), reason);
        vm.startPrank(owner);
        sales.setSale(1, _terms());
        sales.endSale(1);
        // A season passes the owner's call on, and has no right itself.
        reason = abi.encodeWithSelector(IOwnership.SeasonCannotAdminister.selector, season);
        _assertReverts(address(season), abi.encodeCall(sales.setSale, (1, _terms())), reason);
        _assertReverts(address(season), abi.encodeCall(sales.setPayees, (1, _one(owner))), reason);
    }

    function test_AnOperatorCannotRedirectMoney() public {
        bytes memory reason = abi.encodeWithSelector(IOwnership.NotOwner.selector, operator, owner);
        _refuses(operator, abi.encodeCall(sales.setPayees, (1, _one(operator))), reason);
        _refuses(operator, abi.encodeCall(sales.setSaleAndPayees, (1, _terms(), _one(operator))), reason);
    }

    function test_ASaleNeedsPayees_WhichTheOwnerCanSetInTheSameCall() public {
        _create(MintRule.Allowlist);
        bytes memory reason = abi.encodeWithSelector(ISalesModule.MissingPayees.selector, 2);
        _refuses(operator, abi.encodeCall(sales.setSale, (2, _terms())), reason);

        vm.expectEmit(address(stoa));
        emit ISalesModule.PayeesSet(2, _one(carol));
        vm.expectEmit(address(stoa));
        emit ISalesModule.SaleSet(2, _terms());
        vm.prank(owner);
        sales.setSaleAndPayees(2, _terms(), _one(carol));
    }

    function test_AnUnknownClosedOrOpenSeasonHasNoSale() public {
        bytes memory reason = abi.encodeWithSelector(ISeasonErrors.UnknownSeason.selector, 2, 1);
        _refuses(owner, abi.encodeCall(sales.setSale, (2, _terms())), reason);
        _refuses(owner, abi.encodeCall(sales.setPayees, (2, _one(carol))), reason);
        _refuses(owner, abi.encodeCall(sales.payOut, (2)), reason);
        vm.prank(operator);
        stoa.closeSeason(1);
        _refusesTerms(_terms(), abi.encodeWithSelector(ISeasonErrors.SeasonIsClosed.selector, 1));
        _open(SeasonKind.ERC1155, _settings(MintRule.Open));
        _refusesTerms(_terms(), abi.encodeWithSelector(ISale.SaleUnderOpenRule.selector));
    }

    function test_TheLargestTermsComeBackWhole_AndLargerOrEmptyOnesAreRefused() public {
        uint256[2][4] memory sizes = [[uint256(0), 1], [uint256(1), 0], [uint256(33), 16], [uint256(32), 17]];
        for (uint256 i; i < sizes.length; ++i) {
            bytes memory reason = abi.encodeWithSelector(ISalesModule.InvalidSaleSize.selector, sizes[i]);
            _refusesTerms(_sized(sizes[i][0], sizes[i][1]), reason);
        }
        _assertKept(_sized(32, 16));
        _assertKept(_sized(1, 1));
    }

    function test_RangesLieInTheSeason_InOrderAndApart() public {
        _refusesOffer(oneSet(0, 5), 0, 5);
        _refusesOffer(oneSet(5, 301), 5, 301);
        _refusesOffer(oneSet(6, 5), 6, 5);
        _refusesOffer(twoSets(1, 5, 5, 9), 5, 9);
        _refusesOffer(twoSets(7, 9, 1, 5), 1, 5);
        SaleTerms memory terms = _terms();
        terms.ids = twoSets(1, 1, 2, 300);
        _assertKept(terms);
    }

    function test_AStageFollowsTheLast_LastsASecondAStep_AndNeverRises() public {
        _refusesSecond(_fixed(NOW + HOUR - 1, NOW + 2 * HOUR, 1));
        _refusesSecond(_fixed(NOW - HOUR, NOW, 1));
        uint32 next = NOW + HOUR;
        _refusesSecond(_fixed(next, next, 1));
        _refusesSecond(_fixed(type(uint32).max, 0, 1));
        _refusesSecond(SaleStage(next, next + 9, 5, 5, 0, 0, 0));
        _refusesSecond(SaleStage(next, next + 9, 5, 4, 1, 0, 0));
        _refusesSecond(SaleStage(next, next + 9, 5, 6, 2, 0, 0));
        _refusesSecond(SaleStage(next, next + 9, 5, 4, 10, 0, 0));
        _assertKept(_withSecond(SaleStage(next, next + 9, 5, 4, 9, 3, "root")));
        _assertKept(_withSecond(SaleStage(next, next + 2, 5, 5, 2, 0, 0)));
    }

    function test_NewTermsKeepWhatWasSold_AndTheCountsOfAStageThatKeepsItsTime() public {
        SaleTerms memory terms = _terms();
        terms.stages[0].perAccount = 2;
        _sell(terms);
        _buy(alice, list(11, 12), 2 ether);

        terms.maxSold = 1;
        _refusesTerms(terms, abi.encodeWithSelector(ISalesModule.CapBelowSold.selector, 1, 2));
        terms.maxSold = 2;
        _sell(terms);
        _refusesToSell(bob, list(13), 1 ether, abi.encodeWithSelector(ISale.TooFewLeft.selector, 1, 0));

        // The running stage is now the second.
        terms = _withSecond(terms.stages[0]);
        terms.stages[0] = _fixed(NOW - HOUR, NOW, 5 ether);
        _sell(terms);
        _refusesToSell(alice, list(13), 1 ether, abi.encodeWithSelector(ISale.OverAccountLimit.selector, alice, 2, 2));
        vm.warp(NOW + 1);
        terms.stages[1].opens = NOW + 1;
        _sell(terms);
        _buy(alice, list(13), 1 ether);
        assertEq(_sold(), 3);
        _assertProceeds(3 ether, 3 ether);
    }

    function test_APriceThatIsRaisedAheadOfAPurchaseTakesNothing() public {
        SaleTerms memory terms = _terms();
        terms.stages[0] = _fixed(NOW, NOW + HOUR, 50 ether);
        _sell(terms);
        _refusesToSell(alice, list(11), 1 ether, abi.encodeWithSelector(ISale.Underpaid.selector, 1 ether, 50 ether));
        assertEq(alice.balance, 100 ether);
    }

    function test_AnEndedSaleSellsNothing_AndKeepsItsCountAndMoney() public {
        _sell(_terms());
        _buy(alice, list(11), 1 ether);
        vm.expectEmit(address(stoa));
        emit ISalesModule.SaleEnded(1);
        vm.prank(operator);
        sales.endSale(1);

        _refusesToSell(alice, list(12), 1 ether, abi.encodeWithSelector(ISale.SaleNotOpen.selector, 0));
        (SaleTerms memory terms, uint256 sold) = sales.getSale(1);
        assertEq(list(terms.stages.length, sold), list(0, 1));
        _assertProceeds(1 ether, 1 ether);
    }

    function test_APayeeIsSomeoneWhoCanBePaid_NamedOnce_WithAShare() public {
        address[4] memory accounts = [address(0), address(stoa), address(season), alice];
        for (uint256 i; i < accounts.length; ++i) {
            bytes memory reason = abi.encodeWithSelector(ISalesModule.InvalidPayee.selector, accounts[i]);
            _refusesPayees(_two(alice, 5000, accounts[i], 5000), reason);
        }
        _refusesPayees(_two(alice, 10_000, bob, 0), abi.encodeWithSelector(ISalesModule.InvalidPayee.selector, bob));
    }

    function test_UpToSixteenSharesSumToTenThousand() public {
        bytes4 invalid = ISalesModule.InvalidShares.selector;
        _refusesPayees(new Payee[](0), abi.encodeWithSelector(invalid, 0, 0));
        _refusesPayees(_two(alice, 5000, bob, 4999), abi.encodeWithSelector(invalid, 2, 9999));
        _refusesPayees(_two(alice, 5000, bob, 5001), abi.encodeWithSelector(invalid, 2, 10_001));
        // In 16 bits these would sum to 10,000.
        _refusesPayees(_two(alice, 65_535, bob, 10_001), abi.encodeWithSelector(invalid, 2, 75_536));
        _refusesPayees(_many(17), abi.encodeWithSelector(invalid, 17, 10_000));
        _split(_many(16));
    }

    function _assertKept(SaleTerms memory terms) private {
        vm.expectEmit(address(stoa));
        emit ISalesModule.SaleSet(1, terms);
        _sell(terms);
        (SaleTerms memory kept,) = sales.getSale(1);
        assertEq(abi.encode(kept), abi.encode(terms));
    }

    function _refusesTerms(SaleTerms memory terms, bytes memory reason) private {
        _refuses(operator, abi.encodeCall(sales.setSale, (seasonId, terms)), reason);
    }

    function _refusesOffer(TokenSet[] memory ids, uint256 from, uint256 to) private {
        SaleTerms memory terms = _terms();
        terms.ids = ids;
        _refusesTerms(terms, abi.encodeWithSelector(ISalesModule.InvalidOffer.selector, from, to));
    }

    function _refusesSecond(SaleStage memory stage) private {
        _refusesTerms(_withSecond(stage), abi.encodeWithSelector(ISalesModule.InvalidStage.selector, 1));
    }

    function _refusesPayees(Payee[] memory payees, bytes memory reason) private {
        _refuses(owner, abi.encodeCall(sales.setPayees, (1, payees)), reason);
    }

    function _withSecond(SaleStage memory stage) private pure returns (SaleTerms memory terms) {
        terms = SaleTerms(oneSet(11, 20), 0, new SaleStage[](2));
        (terms.stages[0], terms.stages[1]) = (_terms().stages[0], stage);
    }

    function _sized(uint256 ranges, uint256 stages) private pure returns (SaleTerms memory terms) {
        terms = SaleTerms(new TokenSet[](ranges), 77, new SaleStage[](stages));
        for (uint32 i; i < ranges; ++i) {
            terms.ids[i] = TokenSet(3 * i + 1, 3 * i + 2);
        }
        for (uint32 i; i < stages; ++i) {
            terms.stages[i] = _fixed(NOW + i, NOW + i + 1, i);
        }
    }

    function _many(uint16 count) private pure returns (Payee[] memory payees) {
        payees = new Payee[](count);
        for (uint16 i; i < count; ++i) {
            payees[i] = Payee(address(uint160(0x1000 + i)), i == 0 ? 10_001 - count : 1);
        }
    }
}
