// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {CommonBase} from "forge-std/Base.sol";
import {StdAssertions} from "forge-std/StdAssertions.sol";
import {ISeason} from "../../../../src/interfaces/ISeason.sol";
import {IStoa} from "../../../../src/interfaces/IStoa.sol";
import {MintStatus} from "../../../../src/interfaces/SeasonTypes.sol";
import {ISale} from "../../../../src/modules/sales/ISale.sol";
import {ISalesModule} from "../../../../src/modules/sales/ISalesModule.sol";
import {Payee, SaleStage, SaleTerms} from "../../../../src/modules/sales/SaleTypes.sol";
import {list, none, people, twoSets} from "../../../utils/Lists.sol";
import {Permits} from "../../../utils/Permits.sol";
import {Party} from "../Party.sol";

/// @title Random calls on the sales of three seasons, of which the second is unique
/// @dev It judges each call as it happens, and keeps its own books, from what the accounts' balances did.
contract SalesHandler is CommonBase, StdAssertions {
    IStoa private immutable STOA;
    ISalesModule private immutable SALES;
    address private immutable OWNER;
    /// @dev The last of each is a `Party`.
    address[] private buyers;
    address[] private payees;

    uint256 public sent;
    uint256 public refunded;
    uint256 public forced;
    uint256 public refusals;
    mapping(bytes32 action => uint256) public successes;
    mapping(uint256 seasonId => uint256) public sold;
    mapping(uint256 seasonId => uint256) public raised;
    mapping(uint256 seasonId => mapping(address payee => uint256)) public received;
    /// @notice A payee's exact due in ten-thousandths of a wei, and how often the season may have rounded.
    mapping(uint256 seasonId => mapping(address payee => uint256)) public due;
    mapping(uint256 seasonId => uint256) public roundings;

    uint256 private current = 3;
    uint256 private entropy;
    mapping(uint256 seasonId => bytes) private encodedTerms;
    mapping(uint256 seasonId => mapping(address payee => uint256)) private bps;
    mapping(uint256 seasonId => mapping(uint256 opens => mapping(address buyer => uint256))) private bought;
    mapping(uint256 seasonId => mapping(uint256 opens => uint256)) private lastPrice;

    modifier seeded(uint256 seed) {
        entropy = uint256(keccak256(abi.encode(entropy, seed)));
        _;
    }

    constructor(IStoa stoa, address[] memory someBuyers, address[] memory somePayees) {
        (STOA, SALES, OWNER) = (stoa, ISalesModule(address(stoa)), stoa.owner());
        (buyers, payees) = (someBuyers, somePayees);
        for (uint256 seasonId = 1; seasonId <= 3; ++seasonId) {
            _setPayees(seasonId);
            _setSale(seasonId);
        }
    }

    /// @notice One action. Most are purchases.
    function act(uint256 seed) external seeded(seed) {
        uint256 choice = _draw(24);
        uint256 seasonId = 1 + _draw(3);
        if (choice < 11) _buy();
        else if (choice < 14) vm.warp(block.timestamp + _draw(40));
        else if (choice < 17) _payOut(seasonId, choice == 14);
        else if (choice < 19) _setSale(current);
        else if (choice == 19) _setPayees(seasonId);
        else if (choice == 20) Party(payable(payees[2])).setMode(Party.Mode(_draw(2) * _draw(5)));
        else _interfere(seasonId);
        _watchPrice();
    }

    function termsOf(uint256 seasonId) public view returns (SaleTerms memory) {
        return abi.decode(encodedTerms[seasonId], (SaleTerms));
    }

    function _buy() private {
        address buyer = buyers[_draw(3)];
        uint256[] memory ids = _draw(2) == 0 ? list(1 + _draw(150)) : list(1 + _draw(150), 1 + _draw(150));
        bool next = current == 2 && _draw(2) == 0;
        (SaleStage memory stage, uint256 price) = _stageNow();
        uint256 cost = price * ids.length;
        uint256 value = _draw(8) == 0 && cost > 0 ? cost - 1 : cost + _draw(2) * _draw(1 ether);
        bool expected = value >= cost && _withinLimits(stage, buyer, ids.length) && (next || _canHave(buyer, ids));
        if (buyer == buyers[2]) _planReentry(buyer, _draw(2) == 0);

        vm.deal(buyer, value + 1 ether);
        bool success = _send(buyer, value, next, ids);
        assertEq(success, expected, "S5");
        assertEq(buyer.balance, success ? value + 1 ether - cost : value + 1 ether, "S5");
        assertFalse(Party(payable(buyers[2])).succeeded(), "S8");
        if (!success) {
            ++refusals;
            return;
        }

        ++successes[next ? bytes32("buyNext") : bytes32("buy")];
        (sent, refunded) = (sent + value, refunded + buyer.balance - 1 ether);
        _book(stage, buyer, ids.length, cost);
    }

    function _send(address buyer, uint256 value, bool next, uint256[] memory ids) private returns (bool success) {
        address season = STOA.seasonAddress(current);
        vm.prank(buyer);
        (success,) = season.call{value: value}(
            next
                ? abi.encodeCall(ISale.buyNext, (ids.length, Permits.proof()))
                : abi.encodeCall(ISale.buy, (ids, Permits.proof()))
        );
    }

    function _book(SaleStage memory stage, address buyer, uint256 count, uint256 cost) private {
        sold[current] += count;
        raised[current] += cost;
        if (stage.perAccount != 0) bought[current][stage.opens][buyer] += count;
        uint256 counted = SALES.purchasesOf(current, stage.opens, buyer);
        assertEq(counted, bought[current][stage.opens][buyer], "S3");
        assertTrue(stage.perAccount == 0 || counted <= stage.perAccount, "S3");
        for (uint256 i; i < 3; ++i) {
            due[current][payees[i]] += cost * bps[current][payees[i]];
        }
    }

    function _payOut(uint256 seasonId, bool toOne) private {
        uint256[] memory before = list(payees[0].balance, payees[1].balance, payees[2].balance);
        _planReentry(payees[2], true);
        bytes memory call = toOne
            ? abi.encodeCall(SALES.payOutTo, (seasonId, payees[_draw(3)]))
            : abi.encodeCall(SALES.payOut, seasonId);
        (bool success,) = address(STOA).call{gas: 2_000_000}(call);
        assertTrue(success || toOne, "S6");
        assertFalse(Party(payable(payees[2])).succeeded(), "S8");
        ++roundings[seasonId];
        for (uint256 i; i < 3; ++i) {
            uint256 amount = payees[i].balance - before[i];
            received[seasonId][payees[i]] += amount;
            if (amount > 0) ++successes[toOne ? bytes32("payOutTo") : bytes32("payOut")];
        }
    }

    /// @dev New stages start about now, in a whole minute, so that one often keeps the time of the one it replaces.
    function _setSale(uint256 seasonId) private {
        uint32 cap = uint32(_draw(3) == 0 ? 0 : sold[seasonId] + 1 + _draw(9));
        SaleTerms memory terms = SaleTerms(twoSets(1, uint32(100 + _draw(20)), 125, 300), cap, new SaleStage[](3));
        uint32 time = uint32(block.timestamp / 60 * 60);
        for (uint256 i; i < 3; ++i) {
            uint80 price = uint80(_draw(10 ** (_draw(4) * 7)));
            uint16 steps = uint16(1 + _draw(2) * _draw(30));
            uint80 endPrice = steps == 1 ? price : uint80(_draw(price + 1));
            bytes32 root = _draw(4) == 0 ? Permits.root(buyers[0], none()) : bytes32(0);
            terms.stages[i] = SaleStage(time, time + uint32(60 + _draw(60)), price, endPrice, steps, 0, root);
            terms.stages[i].perAccount = uint16(_draw(5));
            delete lastPrice[seasonId][time];
            time = terms.stages[i].closes + uint32(_draw(2) * 10);
        }
        vm.prank(OWNER);
        SALES.setSale(seasonId, terms);
        encodedTerms[seasonId] = abi.encode(terms);
    }

    function _setPayees(uint256 seasonId) private {
        (uint256 first, uint16 share) = (_draw(3), uint16(1 + _draw(9999)));
        Payee[] memory two = new Payee[](2);
        (two[0], two[1]) = (Payee(payees[first], share), Payee(payees[(first + 1) % 3], 10_000 - share));
        vm.prank(OWNER);
        SALES.setPayees(seasonId, two);
        bps[seasonId][two[0].account] = two[0].bps;
        bps[seasonId][two[1].account] = two[1].bps;
        bps[seasonId][payees[(first + 2) % 3]] = 0;
        ++roundings[seasonId];
    }

    /// @dev What goes on around a sale: forced ether, the team's reserve, a pause, and another current season.
    function _interfere(uint256 seasonId) private {
        uint256 choice = _draw(6);
        vm.startPrank(OWNER);
        if (STOA.paused()) {
            STOA.unpause();
        } else if (choice == 0) {
            STOA.pause();
        } else if (choice == 1) {
            STOA.airdrop(current, people(buyers[_draw(2)]), list(1 + _draw(20)));
        } else if (choice == 2) {
            forced += 7;
            vm.deal(address(STOA), address(STOA).balance + 7);
        } else {
            STOA.setCurrentSeason(current = seasonId);
        }
        vm.stopPrank();
    }

    function _watchPrice() private {
        (SaleStage memory stage, uint256 price) = _stageNow();
        if (stage.steps == 0) return;
        assertTrue(price >= stage.endPrice && price <= stage.price, "S4");
        // Stored plus one, so that zero means none yet.
        uint256 last = lastPrice[current][stage.opens];
        assertTrue(last == 0 || price < last, "S4");
        lastPrice[current][stage.opens] = price + 1;
    }

    function _planReentry(address party, bool onEther) private {
        if (_draw(2) == 0) {
            return Party(payable(party)).plan(onEther, address(STOA), 0, abi.encodeCall(SALES.payOut, 1));
        }
        bytes memory call = abi.encodeCall(ISale.buy, (list(200 + _draw(100)), Permits.proof()));
        Party(payable(party)).plan(onEther, STOA.seasonAddress(current), party == buyers[2] ? 1 ether : 0, call);
    }

    function _draw(uint256 below) private returns (uint256) {
        entropy = uint256(keccak256(abi.encode(entropy)));
        return entropy % below;
    }

    /// @dev All zeros if no stage runs.
    function _stageNow() private view returns (SaleStage memory stage, uint256 price) {
        SaleStage[] memory stages = termsOf(current).stages;
        for (uint256 i; i < stages.length; ++i) {
            if (block.timestamp < stages[i].opens || block.timestamp >= stages[i].closes) continue;
            return (stages[i], ISale(STOA.seasonAddress(current)).salePrice());
        }
    }

    function _withinLimits(SaleStage memory stage, address buyer, uint256 count) private view returns (bool) {
        uint256 cap = termsOf(current).maxSold;
        if (stage.steps == 0 || STOA.paused() || (stage.allowlistRoot != 0 && buyer != buyers[0])) return false;
        if (cap != 0 && sold[current] + count > cap) return false;
        return stage.perAccount == 0 || bought[current][stage.opens][buyer] + count <= stage.perAccount;
    }

    function _canHave(address buyer, uint256[] memory ids) private view returns (bool) {
        for (uint256 i; i < ids.length; ++i) {
            if (ids[i] > termsOf(current).ids[0].to && ids[i] < 125) return false;
            if (ISeason(STOA.seasonAddress(current)).mintStatus(buyer, ids[i]) != MintStatus.Mintable) return false;
        }
        return ids.length == 1 || ids[0] != ids[1];
    }
}
