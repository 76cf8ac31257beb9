// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IMint} from "../../src/interfaces/IMint.sol";
import {IPause} from "../../src/interfaces/IPause.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {ISeasonErrors} from "../../src/interfaces/ISeasonErrors.sol";
import {ITransfers} from "../../src/interfaces/ITransfers.sol";
import {MintRule, MintStatus} from "../../src/interfaces/SeasonTypes.sol";
import {Cuts} from "../utils/Cuts.sol";
import {list} from "../utils/Lists.sol";
import {StoaTest} from "../utils/StoaTest.sol";

contract PauseTest is StoaTest {
    ISeason private earlier;
    ISeason private current;

    function setUp() public override {
        super.setUp();
        earlier = _create(MintRule.Open);
        _mint(earlier, alice, list(1));
        current = _create(MintRule.Open);
        _mint(current, alice, list(1));

        vm.expectEmit(address(stoa));
        emit IPause.Paused(guardian);
        _pause();
    }

    function test_RevertWhen_PausingOrUnpausingTwice() public {
        vm.expectRevert(ISeasonErrors.SystemPaused.selector);
        _pause();
        _unpause();
        vm.expectRevert(IPause.SystemNotPaused.selector);
        _unpause();
    }

    function test_RevertWhen_ATokenOfAnySeasonIsMovedOrBurned() public {
        bytes[4] memory calls = [
            abi.encodeCall(ITransfers.safeTransferFrom, (alice, bob, 1, 1, "")),
            abi.encodeCall(ITransfers.safeBatchTransferFrom, (alice, bob, list(1), list(1), "")),
            abi.encodeCall(ITransfers.burn, (alice, 1, 1)),
            abi.encodeCall(ITransfers.burnBatch, (alice, list(1), list(1)))
        ];
        vm.startPrank(alice);
        for (uint256 i; i < calls.length; ++i) {
            _assertReverts(address(earlier), calls[i], abi.encodePacked(ISeasonErrors.SystemPaused.selector));
            _assertReverts(address(current), calls[i], abi.encodePacked(ISeasonErrors.SystemPaused.selector));
        }
    }

    function test_ASeasonMadeCurrentDuringAPauseIsPausedToo() public {
        ISeason created = _create(MintRule.Open);
        assertEq(uint8(created.mintStatus(bob, 1)), uint8(MintStatus.Paused));
        vm.prank(operator);
        stoa.setCurrentSeason(1);
        assertEq(uint8(earlier.mintStatus(bob, 1)), uint8(MintStatus.Paused));

        _unpause();
        assertEq(uint8(earlier.mintStatus(bob, 1)), uint8(MintStatus.Mintable));
        assertEq(uint8(current.mintStatus(bob, 1)), uint8(MintStatus.NotCurrent));
        assertEq(uint8(created.mintStatus(bob, 1)), uint8(MintStatus.NotCurrent));
    }

    function test_ReadsApprovalsAndCutsGoOn() public {
        assertTrue(stoa.paused());
        assertEq(current.tokensOf(alice), list(1));
        vm.prank(alice);
        current.setApprovalForAll(bob, true);
        assertTrue(current.isApprovedForAll(alice, bob));
        _cut(Cuts.remove(IMint.mint.selector));
        assertEq(stoa.cutCount(), 2);
    }

    function test_UnpausingLetsTokensMoveAgain() public {
        vm.expectEmit(address(stoa));
        emit IPause.Unpaused(guardian);
        _unpause();

        assertFalse(stoa.paused());
        _send(earlier, alice, bob, 1, 1);
        _mint(current, bob, list(1));
        assertEq(earlier.balanceOf(bob, 1) + current.balanceOf(bob, 1), 2);
    }

    function test_ADiamondCanBePausedBeforeItsFirstSeason() public {
        stoa = deployer.deploy(operator);
        vm.prank(operator);
        stoa.pause();
        assertEq(uint8(_create(MintRule.Open).mintStatus(alice, 1)), uint8(MintStatus.Paused));
    }

    function _unpause() private {
        vm.prank(guardian);
        stoa.unpause();
    }
}
