// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IDiamondCut} from "../../src/interfaces/IDiamondCut.sol";
import {IDiamondLoupe} from "../../src/interfaces/IDiamondLoupe.sol";
import {IFacet} from "../../src/interfaces/IFacet.sol";
import {IGuardedCut} from "../../src/interfaces/IGuardedCut.sol";
import {IMint} from "../../src/interfaces/IMint.sol";
import {IOwnership} from "../../src/interfaces/IOwnership.sol";
import {Cuts} from "../utils/Cuts.sol";
import {newEchoFacet} from "../utils/EchoFacet.sol";
import {TestInit} from "../utils/Facets.sol";
import {people} from "../utils/Lists.sol";
import {StoaTest} from "../utils/StoaTest.sol";

contract DiamondCutTest is StoaTest {
    bytes4 private constant NEW = 0x12345678;

    address private echo;
    address private init;

    function setUp() public override {
        super.setUp();
        echo = newEchoFacet();
        init = vm.deployCode("Facets.sol:TestInit");
    }

    function test_RevertWhen_ASelectorClashes() public {
        bytes4 selector = IMint.mint.selector;
        address facet = stoa.facetAddress(selector);
        _refuses(Cuts.add(echo, selector), abi.encodeWithSelector(IDiamondCut.SelectorClash.selector, selector, facet));
    }

    function test_RevertWhen_TheFacetHasNoCodeOrIsTheDiamond() public {
        address[] memory bad = people(alice, address(0), address(stoa));
        for (uint256 i; i < bad.length; ++i) {
            bytes memory reason = abi.encodeWithSelector(IDiamondCut.InvalidCode.selector, bad[i]);
            _refuses(Cuts.add(bad[i], NEW), reason);
            _refuses(Cuts.replace(bad[i], IMint.mint.selector), reason);
        }
    }

    function test_RevertWhen_AChangeListsNoSelectors() public {
        IDiamondCut.FacetCut[] memory cuts = Cuts.many(echo, IDiamondCut.FacetCutAction.Add, new bytes4[](0));
        _refuses(cuts, abi.encodeWithSelector(IDiamondCut.NoSelectors.selector, echo));
    }

    function test_RevertWhen_TheSelectorToReplaceOrRemoveIsNotThere() public {
        _refuses(Cuts.replace(echo, NEW), abi.encodeWithSelector(IDiamondCut.FunctionNotFound.selector, NEW));
        _refuses(Cuts.remove(NEW), abi.encodeWithSelector(IDiamondCut.FunctionNotFound.selector, NEW));
    }

    function test_RevertWhen_TheReplacementIsTheSameFacet() public {
        _cut(Cuts.add(echo, NEW));
        _refuses(Cuts.replace(echo, NEW), abi.encodeWithSelector(IDiamondCut.ReplacementIsSame.selector, NEW, echo));
    }

    function test_RevertWhen_ARemovalNamesAFacet() public {
        IDiamondCut.FacetCut[] memory cuts = Cuts.single(echo, IDiamondCut.FacetCutAction.Remove, IMint.mint.selector);
        _refuses(cuts, abi.encodeWithSelector(IDiamondCut.RemovalNamesFacet.selector, echo));
    }

    function test_RevertWhen_DiamondCutItselfIsRemoved() public {
        _refuses(
            Cuts.remove(IDiamondCut.diamondCut.selector), abi.encodePacked(IDiamondCut.CannotRemoveDiamondCut.selector)
        );
    }

    /// @dev A season calls a hook in its own name, and the call ends in bytes that the sender of the tokens chose.
    function test_RevertWhen_AReceiverHookIsRouted() public {
        bytes4[3] memory hooks = [bytes4(0xf23a6e61), 0xbc197c81, 0x150b7a02];
        for (uint256 i; i < hooks.length; ++i) {
            bytes memory reason = abi.encodeWithSelector(IDiamondCut.CannotRouteReceiverHook.selector, hooks[i]);
            _refuses(Cuts.add(echo, hooks[i]), reason);
            _refuses(Cuts.replace(echo, hooks[i]), reason);
        }
    }

    function test_RevertWhen_AnInitRunsItselfAgainFromWithin() public {
        vm.prank(owner);
        stoa.transferOwnership(address(stoa));
        vm.prank(address(stoa));
        stoa.acceptOwnership();

        vm.expectRevert(abi.encodeWithSelector(IDiamondCut.InitAlreadyRan.selector, init));
        vm.prank(address(stoa));
        stoa.diamondCut(Cuts.empty(), init, abi.encodeCall(TestInit.cutAgain, (init)));
    }

    function test_RevertWhen_AnotherCutMadeAProposalStale() public {
        uint256 planned = stoa.cutCount();
        _cut(Cuts.empty());

        vm.startPrank(owner);
        vm.expectRevert(abi.encodeWithSelector(IGuardedCut.StaleCut.selector, planned, planned + 1));
        stoa.guardedCut(planned, Cuts.add(echo, NEW), address(0), "");
        vm.expectRevert(abi.encodeWithSelector(IGuardedCut.StaleCut.selector, planned + 2, planned + 1));
        stoa.guardedCut(planned + 2, Cuts.add(echo, NEW), address(0), "");
    }

    function test_RevertWhen_TheInitHasNoCodeOrFails() public {
        vm.expectRevert(abi.encodeWithSelector(IDiamondCut.InvalidCode.selector, alice));
        _runInit(alice, "");
        vm.expectRevert(abi.encodeWithSelector(TestInit.Refused.selector, 7));
        _runInit(init, abi.encodeCall(TestInit.refuse, (7)));
        vm.expectRevert(abi.encodeWithSelector(IDiamondCut.InitFailed.selector, init));
        _runInit(init, abi.encodePacked(NEW));
        assertFalse(stoa.initHasRun(init.codehash));
    }

    function test_RevertWhen_AnInitRunsAgainFromAnyAddress() public {
        _runInit(init, abi.encodeCall(TestInit.mark, (1)));
        address[] memory inits = people(init, vm.deployCode("Facets.sol:TestInit"), vm.deployCode("StoaInit"));
        for (uint256 i; i < inits.length; ++i) {
            vm.expectRevert(abi.encodeWithSelector(IDiamondCut.InitAlreadyRan.selector, inits[i]));
            _runInit(inits[i], i < 2 ? abi.encodeCall(TestInit.mark, (2)) : abi.encodeWithSignature("init()"));
        }
    }

    function test_RevertWhen_AnotherBuildOfTheFirstInitRuns() public {
        vm.etch(init, bytes.concat(vm.deployCode("StoaInit").code, hex"00"));
        vm.expectRevert(abi.encodeWithSignature("AlreadyInitialized()"));
        _runInit(init, abi.encodeWithSignature("init()"));
    }

    function test_RevertWhen_AnInitIsCalledOutsideACut() public {
        address first = vm.deployCode("StoaInit");
        bytes memory call = abi.encodeWithSignature("init()");
        _assertReverts(first, call, abi.encodePacked(IDiamondCut.NotInCut.selector));
        _cut(Cuts.add(first, bytes4(call)));
        _assertReverts(address(stoa), call, abi.encodePacked(IDiamondCut.NotInCut.selector));
    }

    function test_RevertWhen_NoFacetServesTheCall() public {
        _assertReverts(
            address(stoa), abi.encodePacked(NEW), abi.encodeWithSelector(IDiamondCut.FunctionNotFound.selector, NEW)
        );
        bytes4 export = IFacet.exportSelectors.selector;
        assertEq(stoa.facetAddress(export), address(0));
    }

    function test_RevertWhen_EtherIsSent() public {
        (bool success,) = address(stoa).call{value: 1}("");
        assertFalse(success);
        (success,) = address(stoa).call{value: 1}(abi.encodeCall(stoa.owner, ()));
        assertFalse(success);
    }

    function test_RevertWhen_ADiamondWouldHaveNoOwnerOrNoCut() public {
        assertEq(_failedCreation(address(0), address(0), ""), abi.encodePacked(IOwnership.OwnerIsZero.selector));
        assertEq(
            _failedCreation(owner, address(0), ""),
            abi.encodeWithSelector(IDiamondCut.FunctionNotFound.selector, IDiamondCut.diamondCut.selector)
        );
    }

    function test_ACutIsAnnouncedCountedAndRunsItsInitOnTheDiamond() public {
        bytes memory call = abi.encodeCall(TestInit.mark, (42));
        vm.expectEmit(address(stoa));
        emit IDiamondCut.DiamondCut(Cuts.add(echo, NEW), init, call);
        vm.prank(owner);
        stoa.guardedCut(1, Cuts.add(echo, NEW), init, call);

        assertEq(stoa.facetAddress(NEW), echo);
        assertEq(stoa.cutCount(), 2);
        assertTrue(stoa.initHasRun(init.codehash));
        assertEq(uint256(vm.load(address(stoa), TestInit(init).MARK())), 42);
    }

    function test_AnInitFindsTheOwnerSetAndItsCutMade() public {
        assertEq(
            _failedCreation(owner, init, abi.encodeCall(TestInit.look, (NEW))),
            abi.encodeWithSelector(TestInit.Saw.selector, owner, 1, echo)
        );
    }

    function test_WithoutAnInitTheCalldataIsOnlyANote() public {
        vm.expectEmit(address(stoa));
        emit IDiamondCut.DiamondCut(Cuts.empty(), address(0), "a note");
        _runInit(address(0), "a note");
    }

    function test_EverySelectorOfARemovalGoesAndNoOther() public {
        address facet = stoa.facetAddress(IMint.mint.selector);
        uint256 facetCount = stoa.facetAddresses().length;
        _cut(Cuts.many(address(0), IDiamondCut.FacetCutAction.Remove, deployer.selectorsOf(facet)));

        assertEq(stoa.facetFunctionSelectors(facet).length, 0);
        IDiamondLoupe.Facet[] memory left = stoa.facets();
        assertEq(left.length, facetCount - 1);
        for (uint256 i; i < left.length; ++i) {
            assertEq(left[i].functionSelectors.length, deployer.selectorsOf(left[i].facetAddress).length);
        }
    }

    function _refuses(IDiamondCut.FacetCut[] memory cuts, bytes memory reason) private {
        vm.expectRevert(reason);
        _cut(cuts);
    }

    function _runInit(address target, bytes memory call) private {
        vm.prank(owner);
        stoa.diamondCut(Cuts.empty(), target, call);
    }

    function _failedCreation(address firstOwner, address firstInit, bytes memory call)
        private
        returns (bytes memory reason)
    {
        bytes memory code =
            bytes.concat(vm.getCode("Diamond"), abi.encode(firstOwner, Cuts.add(echo, NEW), firstInit, call));
        reason = new bytes(1024);
        assembly ("memory-safe") {
            pop(create(0, add(code, 32), mload(code)))
            mstore(reason, returndatasize())
            returndatacopy(add(reason, 32), 0, returndatasize())
        }
    }
}
