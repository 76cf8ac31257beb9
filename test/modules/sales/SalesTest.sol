// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {ISeason} from "../../../src/interfaces/ISeason.sol";
import {MintRule, SeasonKind, SeasonSettings} from "../../../src/interfaces/SeasonTypes.sol";
import {IERC721Module} from "../../../src/modules/erc721/IERC721Module.sol";
import {ISale} from "../../../src/modules/sales/ISale.sol";
import {ISalesModule} from "../../../src/modules/sales/ISalesModule.sol";
import {Payee, PayeeInfo, SaleStage, SaleTerms} from "../../../src/modules/sales/SaleTypes.sol";
import {oneSet} from "../../utils/Lists.sol";
import {StoaTest} from "../../utils/StoaTest.sol";
import {Modules} from "../Modules.sol";
import {Party} from "./Party.sol";

/// @title A diamond with `sales`, and a voucher season whose payees are `artist` (90%) and `charity` (10%)
/// @dev It gains `erc721` only when a test opens such a season.
abstract contract SalesTest is StoaTest {
    uint32 internal constant NOW = uint32(START);
    uint32 internal constant HOUR = 1 hours;

    address internal artist = _account("artist");
    address internal charity = _account("charity");
    ISalesModule internal sales;
    /// @dev The season under test.
    ISeason internal season;
    uint256 internal seasonId;
    SeasonKind internal kind;
    bytes32[] internal proof;

    /// @dev Runs the test from the same state in ERC-1155 and in both forms of ERC-721, on `_terms()`.
    modifier eachKind() {
        for (uint256 i; i <= uint256(SeasonKind.ERC721Editions); ++i) {
            uint256 snapshot = vm.snapshotState();
            _open(SeasonKind(i), _settings(MintRule.Voucher));
            _sell(_terms());
            _;
            vm.stopPrank();
            vm.revertToState(snapshot);
        }
    }

    function setUp() public virtual override {
        super.setUp();
        Modules.add(stoa, deployer, "sales");
        sales = ISalesModule(address(stoa));
        _open(SeasonKind.ERC1155, _settings(MintRule.Voucher));
        vm.deal(alice, 100 ether);
        vm.deal(bob, 100 ether);
    }

    function _open(SeasonKind wanted, SeasonSettings memory settings) internal {
        kind = wanted;
        if (kind == SeasonKind.ERC1155) {
            _create(settings);
        } else {
            if (stoa.facetAddress(IERC721Module.createERC721Season.selector) == address(0)) {
                Modules.add(stoa, deployer, "erc721");
            }
            uint256 edition = stoa.seasonCount();
            vm.prank(operator);
            IERC721Module(address(stoa)).createERC721Season(settings, edition, kind == SeasonKind.ERC721Editions);
        }
        seasonId = stoa.seasonCount();
        season = ISeason(stoa.seasonAddress(seasonId));
        _split(_two(artist, 9000, charity, 1000));
    }

    function _sell(SaleTerms memory terms) internal {
        vm.prank(operator);
        sales.setSale(seasonId, terms);
    }

    function _split(Payee[] memory payees) internal {
        vm.prank(stoa.owner());
        sales.setPayees(seasonId, payees);
    }

    function _buy(address buyer, uint256[] memory ids, uint256 value) internal {
        vm.prank(buyer);
        ISale(address(season)).buy{value: value}(ids, proof);
    }

    function _refusesToSell(address buyer, uint256[] memory ids, uint256 value, bytes memory reason) internal {
        vm.expectRevert(reason);
        _buy(buyer, ids, value);
    }

    function _refuses(address caller, bytes memory call, bytes memory reason) internal {
        vm.prank(caller);
        _assertReverts(address(stoa), call, reason);
    }

    function _party(Party.Mode mode) internal returns (Party party) {
        party = Party(payable(vm.deployCode("Party.sol:Party")));
        party.setMode(mode);
    }

    function _sold() internal view returns (uint256 sold) {
        (, sold) = sales.getSale(seasonId);
    }

    function _assertProceeds(uint256 raised, uint256 owed) internal view {
        (uint256 realRaised, uint256 realOwed, PayeeInfo[] memory payees) = sales.getProceeds(seasonId);
        assertEq(realRaised, raised, "raised");
        assertEq(realOwed, owed, "owed");
        for (uint256 i; i < payees.length; ++i) {
            owed -= payees[i].owed;
        }
        assertEq(owed, 0, "owed to nobody");
    }

    /// @dev Ids 11 to 20, to anyone, for 1 ether during the next hour, with no limits.
    function _terms() internal pure returns (SaleTerms memory terms) {
        terms = SaleTerms(oneSet(11, 20), 0, new SaleStage[](1));
        terms.stages[0] = _fixed(NOW, NOW + HOUR, 1 ether);
    }

    function _fixed(uint32 opens, uint32 closes, uint80 price) internal pure returns (SaleStage memory) {
        return SaleStage(opens, closes, price, price, 1, 0, 0);
    }

    function _one(address account) internal pure returns (Payee[] memory payees) {
        payees = new Payee[](1);
        payees[0] = Payee(account, 10_000);
    }

    function _two(address a, uint16 aBps, address b, uint16 bBps) internal pure returns (Payee[] memory payees) {
        payees = new Payee[](2);
        (payees[0], payees[1]) = (Payee(a, aBps), Payee(b, bBps));
    }
}
