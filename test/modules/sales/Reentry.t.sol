// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IMint} from "../../../src/interfaces/IMint.sol";
import {MintRule, SeasonKind} from "../../../src/interfaces/SeasonTypes.sol";
import {ISale} from "../../../src/modules/sales/ISale.sol";
import {ISalesModule} from "../../../src/modules/sales/ISalesModule.sol";
import {list, people} from "../../utils/Lists.sol";
import {Permits} from "../../utils/Permits.sol";
import {Party} from "./Party.sol";
import {SalesTest} from "./SalesTest.sol";

/// @title A buyer that is also the payee and the owner calls back, from each place where it gets control
contract SaleReentryTest is SalesTest {
    enum Place {
        BuyHook,
        BuyRefund,
        BuyNextHook,
        BuyNextRefund,
        PayOut,
        PayOutTo
    }

    Party private party;

    function setUp() public override {
        super.setUp();
        party = _party(Party.Mode.Accept);
        vm.deal(address(party), 100 ether);
        _open(SeasonKind.ERC721, _settings(MintRule.Voucher));
        vm.prank(owner);
        stoa.transferOwnership(address(party));
        vm.prank(address(party));
        stoa.acceptOwnership();
        _split(_one(address(party)));
        _sell(_terms());
        _buy(alice, list(20), 1 ether);
    }

    function test_NoCallThatChangesASaleOrMovesEtherGetsIn_FromAnyFacet() public {
        bytes[8] memory calls = [
            abi.encodeCall(ISale.buy, (list(15), proof)),
            abi.encodeCall(ISale.buyNext, (1, proof)),
            abi.encodeCall(sales.payOut, (seasonId)),
            abi.encodeCall(sales.payOutTo, (seasonId, address(party))),
            abi.encodeCall(sales.setSale, (seasonId, _terms())),
            abi.encodeCall(sales.setSaleAndPayees, (seasonId, _terms(), _one(bob))),
            abi.encodeCall(sales.setPayees, (seasonId, _one(bob))),
            abi.encodeCall(sales.endSale, (seasonId))
        ];
        for (uint256 place; place <= uint256(type(Place).max); ++place) {
            for (uint256 i; i < calls.length; ++i) {
                uint256 snapshot = vm.snapshotState();
                _callFrom(Place(place), i < 2 ? address(season) : address(stoa), i < 2 ? 1 ether : 0, calls[i]);
                assertEq(party.result(), abi.encodeWithSelector(ISalesModule.ReentrancyGuardReentrantCall.selector));
                vm.revertToState(snapshot);
            }
        }
    }

    function test_TheBooksAreRightWhereverItLooks() public {
        bytes[3] memory views = [
            abi.encodeCall(sales.getProceeds, (seasonId)),
            abi.encodeCall(sales.getSale, (seasonId)),
            abi.encodeCall(sales.owingSeasonCount, ())
        ];
        for (uint256 place; place <= uint256(type(Place).max); ++place) {
            // It cannot store a long answer on the gas of `payOut`.
            for (uint256 i = Place(place) == Place.PayOut ? 2 : 0; i < views.length; ++i) {
                uint256 snapshot = vm.snapshotState();
                _callFrom(Place(place), address(stoa), 0, views[i]);
                (, bytes memory afterwards) = address(stoa).staticcall(views[i]);
                assertEq(party.result(), afterwards);
                vm.revertToState(snapshot);
            }
        }
    }

    function test_AHookCannotBuyAgain_OrMintWhatItIsBuying() public {
        for (uint256 i; i <= uint256(SeasonKind.ERC721Editions); ++i) {
            _open(SeasonKind(i), _settings(MintRule.Voucher));
            _sell(_terms());
            bytes memory signature = Permits.voucher(SIGNER_KEY, season, address(party), list(11), DEADLINE);
            bytes memory mint = abi.encodeCall(IMint.mintWithVoucher, (address(party), list(11), DEADLINE, signature));
            _callFrom(Place.BuyHook, address(season), 0, mint);
            assertEq(party.result(), abi.encodeWithSelector(IMint.AlreadyMinted.selector, party, 11));

            party.plan(false, address(season), 1 ether, abi.encodeCall(ISale.buy, (list(13), proof)));
            _buy(address(party), list(12), 1 ether);
            assertEq(_sold(), 2);
        }
    }

    function test_APurchaseFromAnotherMintsHookIsAnOrdinaryOne() public {
        party.plan(false, address(season), 1 ether, abi.encodeCall(ISale.buyNext, (1, proof)));
        vm.prank(operator);
        stoa.airdrop(seasonId, people(address(party)), list(11));
        assertEq(season.tokensOf(address(party)), list(11, 12));
        _assertProceeds(2 ether, 2 ether);
    }

    function _callFrom(Place place, address target, uint256 value, bytes memory call) private {
        party.plan(place != Place.BuyHook && place != Place.BuyNextHook, target, value, call);
        vm.prank(address(party));
        if (place == Place.PayOut) sales.payOut(seasonId);
        else if (place == Place.PayOutTo) sales.payOutTo(seasonId, address(party));
        else if (place >= Place.BuyNextHook) ISale(address(season)).buyNext{value: 2 ether}(1, proof);
        else ISale(address(season)).buy{value: 2 ether}(list(11), proof);
    }
}
