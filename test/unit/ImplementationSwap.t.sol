// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {IOwnership} from "../../src/interfaces/IOwnership.sol";
import {OPERATOR_ROLE} from "../../src/interfaces/IRoles.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {ISeasonFactory} from "../../src/interfaces/ISeasonFactory.sol";
import {MintRule, SeasonKind, SeasonSettings} from "../../src/interfaces/SeasonTypes.sol";
import {list, people} from "../utils/Lists.sol";
import {Slots} from "../utils/Slots.sol";
import {StoaTest} from "../utils/StoaTest.sol";

/// @title After an init has written another season implementation into storage
contract ImplementationSwapTest is StoaTest {
    address private first;

    function setUp() public override {
        super.setUp();
        first = stoa.seasonImplementation(SeasonKind.ERC1155);
    }

    function test_RevertWhen_ASeasonIsCreatedAgain() public {
        address second = _newImplementation(address(stoa));
        address[6] memory turns = [first, second, _newImplementation(address(stoa)), second, first, first];
        for (uint256 i; i < turns.length; ++i) {
            _swap(turns[i]);
            _assertEachExists();
            address predicted = stoa.predictSeasonAddress(BASE_URI, i);
            assertEq(address(_create(MintRule.Open)), predicted);
            assertEq(
                predicted,
                Clones.predictDeterministicAddress(turns[i], keccak256(abi.encode(BASE_URI, i)), address(stoa))
            );
        }
        _assertEachExists();
        assertEq(_formerCount(), 3, "an implementation is listed twice");
    }

    function test_WithoutASwapNothingIsListed() public {
        _create(MintRule.Open);
        _create(MintRule.Open);
        assertEq(_formerCount(), 0);
    }

    function test_RevertWhen_AnyCodeThatRelaysForTheDiamondIsOfferedARight() public {
        _swap(_newImplementation(address(stoa)));
        _assertGetsNoRight(first);
        _assertGetsNoRight(Clones.clone(first));
        _assertGetsNoRight(_newImplementation(address(stoa)));
    }

    function test_RevertWhen_AnImplementationOfAnotherDesignIsOfferedARight() public {
        _swap(carol);
        _assertGetsNoRight(carol);
    }

    function test_OtherContractsMayHaveARight() public {
        // One that burns all its gas.
        vm.etch(carol, hex"fe");
        address[2] memory accounts = [carol, _newImplementation(bob)];
        for (uint256 i; i < accounts.length; ++i) {
            uint256 before = gasleft();
            vm.prank(owner);
            stoa.grantRole(OPERATOR_ROLE, accounts[i]);
            assertLt(before - gasleft(), 150_000);
            assertTrue(stoa.hasRole(OPERATOR_ROLE, accounts[i]));
        }
    }

    function test_OldAndNewSeasonsBothMint() public {
        _create(MintRule.Open);
        _swap(_newImplementation(address(stoa)));
        _mint(_create(MintRule.Open), alice, list(1));
        vm.startPrank(operator);
        stoa.setCurrentSeason(1);
        stoa.airdrop(1, people(alice), list(2));

        assertEq(ISeason(stoa.seasonAddress(1)).tokensOf(alice), list(2));
        assertEq(ISeason(stoa.seasonAddress(2)).tokensOf(alice), list(1));
    }

    function _newImplementation(address diamond) private returns (address) {
        return vm.deployCode("SeasonCollection.sol:SeasonCollection", abi.encode(diamond));
    }

    function _swap(address implementation) private {
        vm.store(address(stoa), bytes32(Slots.entry(Slots.SEASONS + 3, 0)), bytes32(uint256(uint160(implementation))));
    }

    function _assertEachExists() private {
        SeasonSettings memory settings = _settings(MintRule.Open);
        for (uint256 seasonId = 1; seasonId <= stoa.seasonCount(); ++seasonId) {
            address season = stoa.seasonAddress(seasonId);
            assertEq(stoa.predictSeasonAddress(BASE_URI, seasonId - 1), season);
            vm.expectRevert(abi.encodeWithSelector(ISeasonFactory.SeasonExists.selector, seasonId, season));
            vm.prank(operator);
            stoa.createSeason(settings, seasonId - 1);
        }
    }

    function _assertGetsNoRight(address account) private {
        bytes memory refusal = abi.encodeWithSelector(IOwnership.SeasonCannotAdminister.selector, account);
        vm.startPrank(owner);
        _assertReverts(address(stoa), abi.encodeCall(stoa.transferOwnership, (account)), refusal);
        _assertReverts(address(stoa), abi.encodeCall(stoa.grantRole, (OPERATOR_ROLE, account)), refusal);
        vm.stopPrank();
    }

    function _formerCount() private view returns (uint256) {
        return uint256(vm.load(address(stoa), bytes32(Slots.SEASONS + 5)));
    }
}
