// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IOwnership} from "../../src/interfaces/IOwnership.sol";
import {GUARDIAN_ROLE, IRoles, OPERATOR_ROLE} from "../../src/interfaces/IRoles.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {MintRule, SeasonKind} from "../../src/interfaces/SeasonTypes.sol";
import {people} from "../utils/Lists.sol";
import {StoaTest} from "../utils/StoaTest.sol";

contract OwnershipTest is StoaTest {
    function test_RevertWhen_TheOfferWasReplacedOrWithdrawn() public {
        _offer(alice);
        _offer(bob);
        vm.expectRevert(abi.encodeWithSelector(IOwnership.NotPendingOwner.selector, alice, bob));
        _accept(alice);

        _offer(address(0));
        vm.expectRevert(abi.encodeWithSelector(IOwnership.NotPendingOwner.selector, bob, address(0)));
        _accept(bob);
        assertEq(stoa.owner(), owner);
    }

    function test_RevertWhen_ASeasonIsOfferedARight() public {
        address season = address(_create(MintRule.Open));
        bytes memory refusal = abi.encodeWithSelector(IOwnership.SeasonCannotAdminister.selector, season);
        vm.startPrank(owner);
        _assertReverts(address(stoa), abi.encodeCall(stoa.transferOwnership, (season)), refusal);
        _assertReverts(address(stoa), abi.encodeCall(stoa.grantRole, (OPERATOR_ROLE, season)), refusal);
    }

    /// @dev Block explorers show this address on every season's page, and it too passes on anyone's calls.
    function test_RevertWhen_TheSeasonImplementationIsOfferedARight() public {
        address implementation = stoa.seasonImplementation(SeasonKind.ERC1155);
        bytes memory refusal = abi.encodeWithSelector(IOwnership.SeasonCannotAdminister.selector, implementation);
        vm.startPrank(owner);
        _assertReverts(address(stoa), abi.encodeCall(stoa.transferOwnership, (implementation)), refusal);
        _assertReverts(address(stoa), abi.encodeCall(stoa.grantRole, (OPERATOR_ROLE, implementation)), refusal);
    }

    function test_RevertWhen_ASeasonUsesARightFromBeforeItExisted() public {
        address season = stoa.predictSeasonAddress(BASE_URI, 0);
        _offer(season);
        vm.prank(owner);
        stoa.grantRole(GUARDIAN_ROLE, season);
        _create(MintRule.Open);

        bytes memory refusal = abi.encodeWithSelector(IOwnership.SeasonCannotAdminister.selector, season);
        _assertReverts(season, abi.encodeCall(stoa.acceptOwnership, ()), refusal);
        _assertReverts(season, abi.encodeCall(stoa.pause, ()), refusal);
    }

    function test_OwnershipPassesOnlyOnceItIsAccepted() public {
        ISeason season = _create(MintRule.Open);
        vm.expectEmit(address(stoa));
        emit IOwnership.OwnershipTransferStarted(owner, alice);
        _offer(alice);
        assertEq(people(stoa.owner(), stoa.pendingOwner()), people(owner, alice));

        vm.expectEmit(address(stoa));
        emit IOwnership.OwnershipTransferred(owner, alice);
        _accept(alice);
        assertEq(people(stoa.owner(), season.owner(), stoa.pendingOwner()), people(alice, alice, address(0)));
        assertTrue(stoa.hasRole(OPERATOR_ROLE, operator));
        vm.expectRevert(abi.encodeWithSelector(IOwnership.NotOwner.selector, owner, alice));
        _offer(owner);
    }

    function test_ARoleWorksFromItsGrantToItsRevocation() public {
        vm.expectEmit(address(stoa));
        emit IRoles.RoleGranted(GUARDIAN_ROLE, alice, owner);
        vm.prank(owner);
        stoa.grantRole(GUARDIAN_ROLE, alice);
        assertTrue(stoa.hasRole(GUARDIAN_ROLE, alice));
        assertFalse(stoa.hasRole(OPERATOR_ROLE, alice));
        vm.prank(alice);
        stoa.pause();

        vm.expectEmit(address(stoa));
        emit IRoles.RoleRevoked(GUARDIAN_ROLE, alice, owner);
        vm.prank(owner);
        stoa.revokeRole(GUARDIAN_ROLE, alice);
        vm.expectRevert(abi.encodeWithSelector(IRoles.MissingRole.selector, alice, GUARDIAN_ROLE));
        vm.prank(alice);
        stoa.unpause();
    }

    function test_AGrantOrRevocationThatChangesNothingEmitsNothing() public {
        vm.recordLogs();
        vm.startPrank(owner);
        stoa.grantRole(OPERATOR_ROLE, operator);
        stoa.revokeRole(OPERATOR_ROLE, alice);
        assertEq(vm.getRecordedLogs().length, 0);
    }

    function test_TheDeployerKeepsNothing() public view {
        assertEq(people(stoa.owner(), stoa.pendingOwner()), people(owner, address(0)));
        assertFalse(stoa.hasRole(OPERATOR_ROLE, address(deployer)));
        assertFalse(stoa.hasRole(GUARDIAN_ROLE, address(deployer)));
    }

    function _offer(address to) private {
        vm.prank(owner);
        stoa.transferOwnership(to);
    }

    function _accept(address caller) private {
        vm.prank(caller);
        stoa.acceptOwnership();
    }
}
