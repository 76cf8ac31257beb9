// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC721Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {IERC721Receiver} from "@openzeppelin/contracts/token/ERC721/IERC721Receiver.sol";
import {ISeasonErrors} from "../../../src/interfaces/ISeasonErrors.sol";
import {MintRule, SeasonKind, SeasonSettings} from "../../../src/interfaces/SeasonTypes.sol";
import {IERC721Tokens} from "../../../src/modules/erc721/IERC721Tokens.sol";
import {list, none, range} from "../../utils/Lists.sol";
import {Receiver, newReceiver} from "../../utils/Receiver.sol";
import {ERC721Test} from "../ERC721Test.sol";

/// @title Moving tokens, in all three kinds
/// @dev The invariants compare every answer, refusal and event with OpenZeppelin's. These are the known traps, and what
/// OpenZeppelin does not have.
contract ERC721TokensTest is ERC721Test {
    function test_AnApprovalEndsWithATransferEvenToOneself() public eachKindTo(SeasonKind.ERC721Mirror) {
        _give(alice, 1);
        address[2] memory receivers = [alice, carol];
        for (uint256 i; i < receivers.length; ++i) {
            vm.prank(alice);
            season.approve(bob, 1);
            assertEq(season.getApproved(1), bob);
            vm.prank(bob);
            season.transferFrom(alice, receivers[i], 1);

            assertEq(season.getApproved(1), address(0));
            _refuses(bob, abi.encodeCall(season.burn, (1)), _unapproved(bob));
        }
        _refuses(address(0), abi.encodeCall(season.burn, (1)), _unapproved(address(0)));
    }

    function test_ListsSurviveATransferToOneselfAndABurnOfTheLast() public eachKindTo(SeasonKind.ERC721Mirror) {
        _give(alice, 1);
        _give(alice, 2);
        vm.startPrank(alice);
        season.transferFrom(alice, alice, 2);
        assertEq(season.tokensOf(alice), list(1, 2));

        season.burn(2);
        assertEq(season.tokensOf(alice), list(1));
        assertEq(list(season.totalSupply(), season.balanceOf(alice), season.tokenByIndex(0)), list(1, 1, 1));
        season.burn(1);
        assertEq(season.tokensOf(alice), none());
        assertEq(season.totalSupply(), 0);
    }

    function test_ListsCloseUpAfterABurnInTheMiddle() public eachKindTo(SeasonKind.ERC721Mirror) {
        for (uint256 id = 1; id <= 3; ++id) {
            _give(alice, id);
        }
        vm.prank(alice);
        season.burn(2);
        assertEq(list(season.tokenByIndex(0), season.tokenByIndex(1)), list(1, 3));
        assertEq(list(season.tokenOfOwnerByIndex(alice, 0), season.tokenOfOwnerByIndex(alice, 1)), list(1, 3));

        bytes4 beyond = IERC721Tokens.ERC721OutOfBoundsIndex.selector;
        _refuses(bob, abi.encodeCall(season.tokenByIndex, (2)), abi.encodeWithSelector(beyond, 0, 2));
        _refuses(bob, abi.encodeCall(season.tokenOfOwnerByIndex, (alice, 2)), abi.encodeWithSelector(beyond, alice, 2));
    }

    function test_AListThatShrinksAndGrowsAcrossAWordHasNothingStale() public eachKindTo(SeasonKind.ERC721Mirror) {
        for (uint256 id = 1; id <= 9; ++id) {
            _give(alice, id);
        }
        vm.startPrank(alice);
        for (uint256 id = 9; id >= 7; --id) {
            season.transferFrom(alice, bob, id);
        }
        vm.stopPrank();
        assertEq(season.tokensOf(alice), range(1, 6));
        for (uint256 id = 10; id <= 12; ++id) {
            _give(alice, id);
        }
        assertEq(list(season.balanceOf(alice), season.tokenOfOwnerByIndex(alice, 7)), list(9, 11));
    }

    function test_AHookIsCalledByTheSeasonAfterTheMove() public eachKindTo(SeasonKind.ERC721Mirror) {
        Receiver receiver = newReceiver(Receiver.Mode.Accept);
        receiver.reenter(address(season), abi.encodeCall(season.transferFrom, (address(receiver), carol, 1)));
        _give(alice, 1);
        vm.prank(alice);
        season.setApprovalForAll(bob, true);
        assertTrue(season.isApprovedForAll(alice, bob));
        vm.prank(bob);
        season.safeTransferFrom(alice, address(receiver), 1, "note");

        assertEq(receiver.lastCaller(), address(season));
        bytes memory hook = abi.encodeCall(IERC721Receiver.onERC721Received, (bob, alice, 1, "note"));
        assertEq(receiver.lastCallHash(), keccak256(hook));
        assertEq(season.ownerOf(1), carol);
    }

    function test_RevertWhen_AReceiverDoesNotAccept() public eachKindTo(SeasonKind.ERC721Mirror) {
        _give(alice, 1);
        for (uint256 mode = 1; mode <= uint256(Receiver.Mode.RevertSilently); ++mode) {
            address bad = address(newReceiver(Receiver.Mode(mode)));
            bytes memory reason = mode == uint256(Receiver.Mode.RevertWithReason)
                ? abi.encodePacked(Receiver.Unwanted.selector)
                : abi.encodeWithSelector(IERC721Errors.ERC721InvalidReceiver.selector, bad);
            _refuses(alice, abi.encodeWithSignature("safeTransferFrom(address,address,uint256)", alice, bad, 1), reason);
        }
    }

    function test_APauseStopsTransfersAndBurnsButNotApprovals() public eachKindTo(SeasonKind.ERC721Mirror) {
        _give(alice, 1);
        _pause();
        bytes memory paused = abi.encodePacked(ISeasonErrors.SystemPaused.selector);
        _refuses(alice, abi.encodeCall(season.transferFrom, (alice, bob, 1)), paused);
        _refuses(alice, abi.encodeCall(season.burn, (1)), paused);
        vm.prank(alice);
        season.approve(bob, 1);
        assertEq(season.getApproved(1), bob);
    }

    function test_ALockedTokenSaysSoAndCanOnlyBeBurnt() public eachKindTo(SeasonKind.ERC721Editions) {
        _give(alice, 1);
        assertFalse(season.locked(1));
        assertFalse(season.supportsInterface(0xb45a3c0e));

        SeasonSettings memory settings = _settings(MintRule.Open);
        settings.transferable = false;
        uint256 seasonId = _open(settings);
        vm.expectEmit(address(season));
        emit IERC721.Transfer(address(0), alice, 1);
        vm.expectEmit(address(season));
        emit IERC721Tokens.Locked(1);
        _give(alice, 1);
        vm.expectEmit(address(season));
        emit IERC721Tokens.Locked(2);
        vm.expectEmit(address(season));
        emit IERC721Tokens.Locked(3);
        vm.prank(bob);
        season.mint(list(2, 3));

        assertTrue(season.locked(1));
        assertTrue(season.supportsInterface(0xb45a3c0e));
        bytes memory locked = abi.encodeWithSelector(IERC721Tokens.NotTransferable.selector, seasonId);
        _refuses(alice, abi.encodeCall(season.transferFrom, (alice, bob, 1)), locked);
        vm.prank(alice);
        season.burn(1);
        assertEq(season.balanceOf(alice), 0);
    }

    function test_RevertWhen_ATokenDoesNotExist() public eachKindTo(SeasonKind.ERC721Mirror) {
        _give(alice, 1);
        vm.prank(alice);
        season.burn(1);
        for (uint256 id = 1; id <= 2; ++id) {
            bytes memory reason = abi.encodeWithSelector(IERC721Errors.ERC721NonexistentToken.selector, id);
            _refuses(alice, abi.encodeCall(season.ownerOf, (id)), reason);
            _refuses(alice, abi.encodeCall(season.getApproved, (id)), reason);
            _refuses(alice, abi.encodeCall(season.tokenURI, (id)), reason);
            _refuses(alice, abi.encodeCall(season.originalOf, (id)), reason);
            _refuses(alice, abi.encodeCall(season.locked, (id)), reason);
        }
    }

    function _unapproved(address caller) private pure returns (bytes memory) {
        return abi.encodeWithSelector(IERC721Errors.ERC721InsufficientApproval.selector, caller, 1);
    }
}
