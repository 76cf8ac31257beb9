// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IDiamondCut} from "../../src/interfaces/IDiamondCut.sol";
import {LibDiamond} from "../../src/libraries/LibDiamond.sol";
import {ModulesInit} from "../../src/modules/ModulesInit.sol";
import {Cuts} from "../utils/Cuts.sol";
import {StoaTest} from "../utils/StoaTest.sol";

/// @title A module's init and its `inUse` view, over one word of the diamond
contract CountingModule {
    bytes32 public constant SLOT = keccak256("test.counting");

    error Refused();

    function append(uint256 digit) external {
        (bytes32 slot, uint256 next) = (SLOT, count() * 10 + digit);
        assembly ("memory-safe") {
            sstore(slot, next)
        }
    }

    function refuse() external pure {
        revert Refused();
    }

    function refuseUnlessMarked(bytes32 codeHash) external view {
        if (!LibDiamond.state().initHasRun[codeHash]) revert Refused();
    }

    function count() public view returns (uint256 value) {
        bytes32 slot = SLOT;
        assembly ("memory-safe") {
            value := sload(slot)
        }
    }
}

contract ModulesInitTest is StoaTest {
    address private init;
    address private first;
    address private second;
    ModulesInit.Removal[] private removals;
    ModulesInit.Step[] private steps;

    function setUp() public override {
        super.setUp();
        init = vm.deployCode("ModulesInit.sol:ModulesInit");
        first = address(new CountingModule());
        // An init is known by its code, so this one has a byte more.
        second = _account("second");
        vm.etch(second, bytes.concat(first.code, hex"00"));
    }

    function test_RevertWhen_NotInACut() public {
        _assertReverts(init, _calldata(), abi.encodeWithSelector(IDiamondCut.NotInCut.selector));
    }

    function test_RevertWhen_AnyRemovedModuleIsInUse() public {
        removals.push(ModulesInit.Removal("idle", first, CountingModule.count.selector));
        _run();

        // Code that answers any call with zero.
        removals[0].facet = _account("idle");
        vm.etch(removals[0].facet, hex"60206000f3");
        removals.push(ModulesInit.Removal("busy", first, CountingModule.count.selector));
        vm.store(address(stoa), CountingModule(first).SLOT(), bytes32(uint256(1)));
        _refused(abi.encodeWithSelector(ModulesInit.ModuleInUse.selector, "busy", 1));
    }

    function test_RevertWhen_AnInitHasRun() public {
        _step(first, abi.encodeCall(CountingModule.append, (1)));
        _run();
        _refused(abi.encodeWithSelector(IDiamondCut.InitAlreadyRan.selector, first));
    }

    function test_RevertWhen_AnInitIsNamedTwice() public {
        _step(first, abi.encodeCall(CountingModule.append, (1)));
        _step(first, abi.encodeCall(CountingModule.append, (2)));
        _refused(abi.encodeWithSelector(IDiamondCut.InitAlreadyRan.selector, first));
    }

    function test_RevertWhen_AnInitFails_WithItsReasonIfItGaveOne() public {
        _step(first, abi.encodeCall(CountingModule.refuse, ()));
        _refused(abi.encodeWithSelector(CountingModule.Refused.selector));
        steps[0].initCalldata = "";
        _refused(abi.encodeWithSelector(IDiamondCut.InitFailed.selector, first));
    }

    function test_RevertWhen_WhatIsRunHasNoCodeOfItsOwn() public {
        vm.etch(alice, bytes.concat(hex"ef0100", bytes20(first)));
        address[3] memory targets = [bob, address(stoa), alice];
        _step(first, abi.encodeCall(CountingModule.append, (1)));
        for (uint256 i; i < targets.length; ++i) {
            steps[0].init = targets[i];
            _refused(abi.encodeWithSelector(IDiamondCut.InvalidCode.selector, targets[i]));
        }
    }

    function test_InitsRunInOrder_AndOnlyItsOwnMarkIsCleared() public {
        _step(first, abi.encodeCall(CountingModule.append, (1)));
        _step(second, abi.encodeCall(CountingModule.append, (2)));
        _run();
        assertEq(uint256(vm.load(address(stoa), CountingModule(first).SLOT())), 12);
        assertTrue(stoa.initHasRun(first.codehash) && stoa.initHasRun(second.codehash));
        assertFalse(stoa.initHasRun(init.codehash));
    }

    function test_AnInitIsMarkedBeforeItRuns() public {
        _step(first, abi.encodeCall(CountingModule.refuseUnlessMarked, (second.codehash)));
        _refused(abi.encodeWithSelector(CountingModule.Refused.selector));
        steps[0].init = second;
        _run();
    }

    function _step(address code, bytes memory data) private {
        steps.push(ModulesInit.Step(code, data));
    }

    function _run() private {
        vm.prank(owner);
        stoa.diamondCut(Cuts.empty(), init, _calldata());
    }

    function _refused(bytes memory reason) private {
        vm.expectRevert(reason);
        _run();
    }

    function _calldata() private view returns (bytes memory) {
        return abi.encodeCall(ModulesInit.run, (removals, steps));
    }
}
