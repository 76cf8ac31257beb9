// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC1155Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import {IERC1155Receiver} from "@openzeppelin/contracts/token/ERC1155/IERC1155Receiver.sol";
import {ERC165Checker} from "@openzeppelin/contracts/utils/introspection/ERC165Checker.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {list, none, people, range} from "./Lists.sol";
import {Receiver, newReceiver} from "./Receiver.sol";
import {StoaTest} from "./StoaTest.sol";

/// @title What any ERC-1155 token with burns must do
/// @dev It is run on a season, on a season after an upgrade, and on OpenZeppelin's token.
abstract contract ERC1155Behaviour is StoaTest {
    ISeason internal token;

    function test_RevertWhen_TheCallerIsNotApproved() public {
        _approve(carol, true);
        _approve(carol, false);
        assertFalse(token.isApprovedForAll(alice, carol));

        bytes memory reason = abi.encodeWithSelector(IERC1155Errors.ERC1155MissingApprovalForAll.selector, carol, alice);
        vm.startPrank(carol);
        _refusesTransfers(bob, 1, reason);
        _refusesBurns(1, reason);
    }

    function test_RevertWhen_TheBalanceIsTooLow() public {
        bytes memory reason = abi.encodeWithSelector(IERC1155Errors.ERC1155InsufficientBalance.selector, alice, 3, 4, 1);
        vm.startPrank(alice);
        _refusesTransfers(bob, 4, reason);
        _refusesTransfers(alice, 4, reason);
        _refusesBurns(4, reason);
    }

    function test_RevertWhen_ABatchSpendsOneBalanceTwice() public {
        vm.expectRevert(abi.encodeWithSelector(IERC1155Errors.ERC1155InsufficientBalance.selector, alice, 1, 2, 1));
        vm.prank(alice);
        token.safeBatchTransferFrom(alice, bob, list(1, 1), list(2, 2), "");
    }

    function test_RevertWhen_TheReceiverOrTheOperatorIsZero() public {
        vm.startPrank(alice);
        _refusesTransfers(address(0), 1, abi.encodeWithSelector(IERC1155Errors.ERC1155InvalidReceiver.selector, 0));
        vm.expectRevert(abi.encodeWithSelector(IERC1155Errors.ERC1155InvalidOperator.selector, 0));
        token.setApprovalForAll(address(0), true);
    }

    function test_RevertWhen_ListsDifferInLength() public {
        vm.startPrank(alice);
        for (uint256 count = 1; count <= 3; count += 2) {
            bytes memory reason = abi.encodeWithSelector(IERC1155Errors.ERC1155InvalidArrayLength.selector, count, 2);
            uint256[] memory ids = range(1, count);
            _assertReverts(
                address(token), abi.encodeCall(token.safeBatchTransferFrom, (alice, bob, ids, list(1, 1), "")), reason
            );
            _assertReverts(address(token), abi.encodeCall(token.burnBatch, (alice, ids, list(1, 1))), reason);
            _assertReverts(address(token), abi.encodeCall(token.balanceOfBatch, (people(alice, bob), ids)), reason);
        }
    }

    function test_RevertWhen_TheReceiverDoesNotAccept() public {
        Receiver receiver = newReceiver(Receiver.Mode.WrongAnswer);
        bytes memory invalid = abi.encodeWithSelector(IERC1155Errors.ERC1155InvalidReceiver.selector, receiver);
        vm.startPrank(alice);
        _refusesTransfers(address(receiver), 1, invalid);
        receiver.setMode(Receiver.Mode.RevertSilently);
        _refusesTransfers(address(receiver), 1, invalid);
        receiver.setMode(Receiver.Mode.RevertWithReason);
        _refusesTransfers(address(receiver), 1, abi.encodePacked(Receiver.Unwanted.selector));
    }

    function test_AnApprovedAccountTransfersInItsOwnName() public {
        vm.expectEmit(address(token));
        emit IERC1155.ApprovalForAll(alice, carol, true);
        _approve(carol, true);
        assertTrue(token.isApprovedForAll(alice, carol));
        assertFalse(token.isApprovedForAll(carol, alice));

        vm.expectEmit(address(token));
        emit IERC1155.TransferSingle(carol, alice, bob, 1, 2);
        vm.prank(carol);
        token.safeTransferFrom(alice, bob, 1, 2, "");
        _assertBalances(list(1, 1), list(2, 0));
    }

    function test_ABatchMovesEachValue() public {
        vm.expectEmit(address(token));
        emit IERC1155.TransferBatch(alice, alice, bob, list(200, 1), list(1, 3));
        vm.prank(alice);
        token.safeBatchTransferFrom(alice, bob, list(200, 1), list(1, 3), "");
        _assertBalances(list(0, 0), list(3, 1));
    }

    function test_ZeroValuesEmptyBatchesAndSelfTransfersEmitAndChangeNothing() public {
        vm.startPrank(alice);
        vm.expectEmit(address(token));
        emit IERC1155.TransferSingle(alice, alice, bob, type(uint256).max, 0);
        token.safeTransferFrom(alice, bob, type(uint256).max, 0, "");
        vm.expectEmit(address(token));
        emit IERC1155.TransferBatch(alice, alice, bob, none(), none());
        token.safeBatchTransferFrom(alice, bob, none(), none(), "");
        vm.expectEmit(address(token));
        emit IERC1155.TransferSingle(alice, alice, alice, 1, 3);
        token.safeTransferFrom(alice, alice, 1, 3, "");
        _assertBalances(list(3, 1), list(0, 0));
    }

    function test_BurnsGoToTheZeroAddressAndCreditNobody() public {
        _approve(carol, true);
        vm.startPrank(carol);
        vm.expectEmit(address(token));
        emit IERC1155.TransferSingle(carol, alice, address(0), 1, 1);
        token.burn(alice, 1, 1);
        vm.expectEmit(address(token));
        emit IERC1155.TransferBatch(carol, alice, address(0), list(1, 200), list(1, 1));
        token.burnBatch(alice, list(1, 200), list(1, 1));

        _assertBalances(list(1, 0), list(0, 0));
        assertEq(token.balanceOf(address(0), 1), 0);
    }

    function test_HooksComeFromTheTokenWithTheDataUnaltered() public {
        Receiver receiver = newReceiver(Receiver.Mode.Accept);
        _approve(carol, true);
        vm.startPrank(carol);
        token.safeTransferFrom(alice, address(receiver), 1, 2, "data");
        assertEq(receiver.lastCaller(), address(token));
        assertEq(
            receiver.lastCallHash(),
            keccak256(abi.encodeCall(IERC1155Receiver.onERC1155Received, (carol, alice, 1, 2, "data")))
        );

        token.safeBatchTransferFrom(alice, address(receiver), list(200), list(1), "more");
        bytes memory hook =
            abi.encodeCall(IERC1155Receiver.onERC1155BatchReceived, (carol, alice, list(200), list(1), "more"));
        assertEq(receiver.lastCallHash(), keccak256(hook));
    }

    function test_AMintCallsTheHookWithNoSender() public {
        Receiver receiver = newReceiver(Receiver.Mode.Accept);
        _mint(token, address(receiver), list(5));
        bytes memory hook =
            abi.encodeCall(IERC1155Receiver.onERC1155Received, (address(receiver), address(0), 5, 1, ""));
        assertEq(receiver.lastCallHash(), keccak256(hook));
    }

    function test_BalancesAndEventsComeBeforeTheHook() public {
        Receiver receiver = newReceiver(Receiver.Mode.Accept);
        receiver.reenter(address(token), abi.encodeCall(token.safeTransferFrom, (address(receiver), bob, 1, 2, "")));

        vm.expectEmit(address(token));
        emit IERC1155.TransferSingle(alice, alice, address(receiver), 1, 2);
        vm.expectEmit(address(token));
        emit IERC1155.TransferSingle(address(receiver), address(receiver), bob, 1, 2);
        _send(token, alice, address(receiver), 1, 2);
        _assertBalances(list(1, 1), list(2, 0));
    }

    function test_ItClaimsERC1155AndItsMetadata() public view {
        assertTrue(ERC165Checker.supportsInterface(address(token), 0xd9b67a26));
        assertTrue(ERC165Checker.supportsInterface(address(token), 0x0e89341c));
    }

    /// @dev Leaves alice with three of token 1 and one of token 200.
    function _use(ISeason chosen) internal {
        token = chosen;
        _mint(token, alice, list(1, 200));
        for (uint160 friend = 0x1001; friend <= 0x1002; ++friend) {
            _mint(token, address(friend), list(1));
            _send(token, address(friend), alice, 1, 1);
        }
    }

    function _approve(address account, bool approved) private {
        vm.prank(alice);
        token.setApprovalForAll(account, approved);
    }

    function _refusesTransfers(address to, uint256 value, bytes memory reason) private {
        _assertReverts(address(token), abi.encodeCall(token.safeTransferFrom, (alice, to, 1, value, "")), reason);
        _assertReverts(
            address(token),
            abi.encodeCall(token.safeBatchTransferFrom, (alice, to, list(200, 1), list(1, value), "")),
            reason
        );
    }

    function _refusesBurns(uint256 value, bytes memory reason) private {
        _assertReverts(address(token), abi.encodeCall(token.burn, (alice, 1, value)), reason);
        _assertReverts(address(token), abi.encodeCall(token.burnBatch, (alice, list(200, 1), list(1, value))), reason);
    }

    /// @dev Of tokens 1 and 200.
    function _assertBalances(uint256[] memory ofAlice, uint256[] memory ofBob) private view {
        assertEq(token.balanceOfBatch(people(alice, alice), list(1, 200)), ofAlice);
        assertEq(list(token.balanceOf(bob, 1), token.balanceOf(bob, 200)), ofBob);
    }
}
