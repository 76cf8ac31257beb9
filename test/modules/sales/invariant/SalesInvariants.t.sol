// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {StdInvariant} from "forge-std/StdInvariant.sol";
import {MintRule, SeasonKind} from "../../../../src/interfaces/SeasonTypes.sol";
import {PayeeInfo, SaleTerms} from "../../../../src/modules/sales/SaleTypes.sol";
import {people} from "../../../utils/Lists.sol";
import {Party} from "../Party.sol";
import {SalesTest} from "../SalesTest.sol";
import {SalesHandler} from "./SalesHandler.sol";

/// @title The properties of `sales` (S) in docs/invariants.md. The handler judges S4, S5 and S8 at each call
contract SalesInvariants is SalesTest, StdInvariant {
    SalesHandler private handler;
    address[] private payees;

    function setUp() public override {
        super.setUp();
        _open(SeasonKind.ERC721, _settings(MintRule.Voucher));
        _open(SeasonKind.ERC721Editions, _settings(MintRule.Allowlist));
        address[] memory buyers = people(alice, bob, address(_party(Party.Mode.Accept)));
        payees = people(artist, charity, address(_party(Party.Mode.Refuse)));
        handler = SalesHandler(vm.deployCode("SalesHandler.sol", abi.encode(stoa, buyers, payees)));
        targetContract(address(handler));
    }

    function test_TheHandlerBuysPaysAndIsRefused() public {
        for (uint256 i; i < 400; ++i) {
            handler.act(i);
        }
        bytes32[4] memory actions = [bytes32("buy"), "buyNext", "payOut", "payOutTo"];
        for (uint256 i; i < actions.length; ++i) {
            assertGt(handler.successes(actions[i]), 0, string(abi.encodePacked(actions[i])));
        }
        assertGt(handler.refusals(), 0);
        invariant_AllOfSales();
    }

    /// forge-config: default.invariant.runs = 6
    /// forge-config: default.invariant.check_interval = 10
    /// forge-config: deep.invariant.runs = 400
    function invariant_AllOfSales() public view {
        uint256 owed;
        uint256 owing;
        for (uint256 id = 1; id <= 3; ++id) {
            (uint256 raised, uint256 seasonOwes, PayeeInfo[] memory each) = sales.getProceeds(id);
            assertEq(raised, handler.raised(id), "S2");
            _s3_NoCapIsPassed(id);
            _s6_EachPayeeHasItsShare(id, seasonOwes, each);
            owed += seasonOwes;
            if (seasonOwes > 0) ++owing;
        }
        assertEq(address(stoa).balance, owed + handler.forced(), "S1");
        uint256 paidOut = payees[0].balance + payees[1].balance + payees[2].balance;
        assertEq(handler.sent(), handler.refunded() + paidOut + owed, "S2");
        assertEq(sales.owingSeasonCount(), owing, "S7");
    }

    function _s3_NoCapIsPassed(uint256 id) private view {
        (SaleTerms memory terms, uint256 sold) = sales.getSale(id);
        assertEq(abi.encode(terms), abi.encode(handler.termsOf(id)), "S3");
        assertEq(sold, handler.sold(id), "S3");
        assertTrue(terms.maxSold == 0 || sold <= terms.maxSold, "S3");
    }

    function _s6_EachPayeeHasItsShare(uint256 id, uint256 owed, PayeeInfo[] memory each) private view {
        for (uint256 i; i < each.length; ++i) {
            uint256 has = handler.received(id, each[i].account) + each[i].owed;
            assertApproxEqAbs(has * 10_000, handler.due(id, each[i].account), handler.roundings(id) * 10_000, "S6");
            owed -= each[i].owed;
        }
        assertEq(owed, 0, "S6");
    }
}
