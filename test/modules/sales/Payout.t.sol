// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {MintRule, SeasonKind} from "../../../src/interfaces/SeasonTypes.sol";
import {ISalesModule} from "../../../src/modules/sales/ISalesModule.sol";
import {Payee, PayeeInfo, SaleTerms} from "../../../src/modules/sales/SaleTypes.sol";
import {list} from "../../utils/Lists.sol";
import {Party} from "./Party.sol";
import {SalesTest} from "./SalesTest.sol";

/// @title Whose the money is, and how it leaves
contract PayoutTest is SalesTest {
    uint256 private nextId = 11;

    function test_AnyoneTriggersAPayout_AndItGoesOnlyToThePayees() public {
        _raise(1 ether + 9);
        vm.prank(operator);
        stoa.closeSeason(1);
        _pause();
        vm.expectEmit(address(stoa));
        emit ISalesModule.PaidOut(1, artist, 0.9 ether + 8);
        vm.expectEmit(address(stoa));
        emit ISalesModule.PaidOut(1, charity, 0.1 ether + 1);
        vm.prank(stranger);
        sales.payOut(1);

        assertEq(list(artist.balance, charity.balance, address(stoa).balance), list(0.9 ether + 8, 0.1 ether + 1, 0));
        _assertProceeds(1 ether + 9, 0);
        vm.recordLogs();
        sales.payOut(1);
        assertEq(vm.getRecordedLogs().length, 0);
    }

    function testFuzz_EachGetsItsShareToWithinAWei_AndNothingIsLeft(uint80 amount, uint256 seed) public {
        Payee[] memory payees = new Payee[](1 + seed % 16);
        uint256 left = 10_000;
        for (uint256 i; i < payees.length; ++i) {
            uint256 others = payees.length - 1 - i;
            uint256 bps = others == 0 ? left : 1 + uint256(keccak256(abi.encode(seed, i))) % (left - others);
            payees[i] = Payee(address(uint160(0x1000 + i)), uint16(bps));
            left -= bps;
        }
        _split(payees);
        _raise(amount);
        sales.payOut(1);
        for (uint256 i; i < payees.length; ++i) {
            assertApproxEqAbs(payees[i].account.balance * 10_000, uint256(amount) * payees[i].bps, 9999);
        }
        assertEq(address(stoa).balance, 0);
    }

    function test_NewPayeesGetOnlyWhatIsRaisedAfterwards() public {
        _raise(100);
        _split(_two(carol, 7500, charity, 2500));
        _raise(1000);
        _split(_one(carol));
        _raise(10_000);

        PayeeInfo[] memory expected = new PayeeInfo[](3);
        expected[0] = PayeeInfo(artist, 0, 90);
        expected[1] = PayeeInfo(charity, 0, 260);
        expected[2] = PayeeInfo(carol, 10_000, 10_750);
        (,, PayeeInfo[] memory payees) = sales.getProceeds(1);
        assertEq(abi.encode(payees), abi.encode(expected));
        sales.payOut(1);
        assertEq(list(artist.balance, charity.balance, carol.balance), list(90, 260, 10_750));
    }

    function test_SeasonsKeepTheirMoneyApart_AndAreCountedWhileTheyOwe() public {
        _raise(0);
        assertEq(sales.owingSeasonCount(), 0);
        _raise(60);
        _raise(0);
        _raise(40);
        assertEq(sales.owingSeasonCount(), 1);
        _open(SeasonKind.ERC1155, _settings(MintRule.Voucher));
        _raise(1000);
        assertEq(sales.owingSeasonCount(), 2);

        sales.payOut(1);
        assertEq(list(artist.balance, address(stoa).balance, sales.owingSeasonCount()), list(90, 1000, 1));
        sales.payOutTo(2, artist);
        assertEq(sales.owingSeasonCount(), 1);
        _assertProceeds(1000, 100);
        sales.payOutTo(2, charity);
        assertEq(list(charity.balance, address(stoa).balance, sales.owingSeasonCount()), list(110, 0, 0));
    }

    function test_APayeeThatFailsHoldsUpNoOther_AndItsShareWaits() public {
        for (uint256 mode = 1; mode <= uint256(type(Party.Mode).max); ++mode) {
            _open(SeasonKind.ERC1155, _settings(MintRule.Voucher));
            Party payee = _party(Party.Mode(mode));
            _split(_two(address(payee), 3000, bob, 7000));
            _split(_two(address(payee), 3000, carol, 7000));
            _raise(100);
            vm.expectEmit(address(stoa));
            emit ISalesModule.PayoutFailed(seasonId, address(payee), 30);
            sales.payOut{gas: 500_000}(seasonId);
            _assertProceeds(100, 30);
            assertEq(sales.owingSeasonCount(), 1);

            _raise(10);
            payee.setMode(Party.Mode.Accept);
            sales.payOut(seasonId);
            assertEq(list(address(payee).balance, carol.balance, address(stoa).balance), list(33, 77 * mode, 0));
        }
    }

    function test_OnePayeeCanBePaidWithAllTheGas() public {
        Party payee = _party(Party.Mode.Refuse);
        _split(_two(address(payee), 3000, carol, 7000));
        _raise(100);
        bytes memory call = abi.encodeCall(sales.payOutTo, (1, address(payee)));
        _refuses(stranger, call, abi.encodeWithSelector(ISalesModule.PayoutRefused.selector, payee));

        payee.setMode(Party.Mode.NeedsMuchGas);
        sales.payOutTo(1, address(payee));
        assertEq(list(address(payee).balance, carol.balance), list(30, 0));
        _refuses(stranger, call, abi.encodeWithSelector(ISalesModule.NothingOwed.selector, payee));
        call = abi.encodeCall(sales.payOutTo, (1, stranger));
        _refuses(stranger, call, abi.encodeWithSelector(ISalesModule.NothingOwed.selector, stranger));
        _assertProceeds(100, 70);
    }

    function test_NoSenderCanStarveAPayee() public {
        Party payee = _party(Party.Mode.Accept);
        _split(_one(address(payee)));
        _raise(100);
        vm.expectRevert(abi.encodeWithSelector(ISalesModule.PayoutNeedsMoreGas.selector, payee));
        sales.payOut{gas: 150_000}(1);

        bool sent;
        for (uint256 gas = 100_000; !sent && gas < 400_000; gas += 1000) {
            (sent,) = address(stoa).call{gas: gas}(abi.encodeCall(sales.payOut, (1)));
        }
        assertGe(payee.gasSeen(), 100_000);
    }

    function test_ForcedEtherIsNobodys_AndPlainEtherIsRefused() public {
        vm.deal(address(stoa), 5 ether);
        vm.deal(address(season), 5 ether);
        assertEq(sales.owingSeasonCount(), 0);
        _raise(100);
        sales.payOut(1);
        assertEq(list(artist.balance, charity.balance, address(stoa).balance), list(90, 10, 5 ether));

        vm.startPrank(bob);
        (bool toDiamond,) = address(stoa).call{value: 1}("");
        (bool toSeason,) = address(season).call{value: 1}("");
        (bool withPayout,) = address(stoa).call{value: 1}(abi.encodeCall(sales.payOut, (1)));
        assertFalse(toDiamond || toSeason || withPayout);
    }

    function test_APurchaseAndAPayoutWriteTheWordsThatTheStorageMapGives() public {
        _raise(100);
        sales.payOutTo(1, charity);
        uint256 root = uint256(keccak256("stoa.sales"));
        uint256 sale = uint256(keccak256(abi.encode(season, root)));
        assertEq(_word(sale), 90 | (1 << 96) | (1 << 160) | (11 << 192) | (20 << 216));
        assertEq(list(_word(sale + 1), _word(root + 1)), list(90 | (10 << 96), 1 | (1 << 32)));
    }

    /// @dev Alice buys one token at this price.
    function _raise(uint80 amount) private {
        SaleTerms memory terms = _terms();
        terms.stages[0] = _fixed(NOW, NOW + HOUR, amount);
        _sell(terms);
        vm.deal(alice, amount);
        _buy(alice, list(nextId++), amount);
    }

    function _word(uint256 slot) private view returns (uint256) {
        return uint256(vm.load(address(stoa), bytes32(slot)));
    }
}
