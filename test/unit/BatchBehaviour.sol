// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC1155Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IERC1155Receiver} from "@openzeppelin/contracts/token/ERC1155/IERC1155Receiver.sol";
import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import {IAirdrop} from "../../src/interfaces/IAirdrop.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {ISeasonErrors} from "../../src/interfaces/ISeasonErrors.sol";
import {MintRule, MintStatus, SeasonSettings} from "../../src/interfaces/SeasonTypes.sol";
import {Answers, NeedsGas} from "../utils/GasReceivers.sol";
import {list, oneSet, people} from "../utils/Lists.sol";
import {Receiver, newReceiver} from "../utils/Receiver.sol";
import {StoaTest} from "../utils/StoaTest.sol";

/// @title What airdrops and batch vouchers have in common
/// @dev The operator sends both. Season 1 takes vouchers, and has ids 10 to 19 as a set.
abstract contract BatchBehaviour is StoaTest {
    ISeason internal season;
    uint256 internal seasonId = 1;

    function setUp() public override {
        super.setUp();
        SeasonSettings memory settings = _settings(MintRule.Voucher);
        settings.sets = oneSet(10, 19);
        season = _create(settings);
    }

    function test_RevertWhen_ListsDifferInLength() public {
        bytes4 refusal = IERC1155Errors.ERC1155InvalidArrayLength.selector;
        _refuses(people(alice, bob), list(1), abi.encodeWithSelector(refusal, 1, 2));
        _refuses(people(alice), list(1, 2), abi.encodeWithSelector(refusal, 2, 1));
    }

    function test_RevertWhen_SeasonTakesNoMints() public {
        vm.prank(operator);
        stoa.setMintWindow(1, 0, uint64(START));
        _refuses(people(alice), list(1), abi.encodeWithSelector(ISeasonErrors.MintEnded.selector, START));

        _pause();
        _refuses(people(alice), list(1), abi.encodePacked(ISeasonErrors.SystemPaused.selector));

        _create(MintRule.Open);
        _refuses(people(alice), list(1), abi.encodeWithSelector(ISeasonErrors.SeasonNotCurrent.selector, 1, 2));
    }

    /// @dev Otherwise a sender could starve a receiver, and a gas estimate would settle on a limit that does.
    function test_TooLittleGasRevertsAndNeverSkips() public {
        address needy = address(new NeedsGas(250_000));
        _assertAllOrNothing(people(alice, needy, bob), list(10, 10, 10));
        (season, seasonId) = (_create(MintRule.Voucher), 2);
        _assertAllOrNothing(people(alice, needy, bob), list(1, 1, 1));

        (bool success, bytes memory reason) = _try(people(needy), list(2), 250_000);
        assertFalse(success);
        assertEq(reason, abi.encodeWithSelector(IAirdrop.AirdropNeedsMoreGas.selector, needy));
    }

    function test_AHookGetsItsAllowanceAndLittleMore() public {
        address[] memory accounts = people(address(new NeedsGas(250_000)), address(new NeedsGas(260_000)));
        assertEq(_deliver(accounts, list(10, 10)), list(0, 3));
    }

    function test_MintsAndUsesUpTheMint() public {
        address receiver = address(newReceiver(Receiver.Mode.Accept));
        vm.expectEmit(address(season));
        emit IERC1155.TransferSingle(operator, address(0), alice, 1, 1);
        vm.expectEmit(address(season));
        emit IERC1155.TransferSingle(operator, address(0), receiver, 10, 1);
        assertEq(_deliver(people(alice, receiver), list(1, 10)), list(0, 0));

        assertEq(season.balanceOfBatch(people(alice, receiver), list(1, 10)), list(1, 1));
        assertEq(uint8(season.mintStatus(alice, 1)), uint8(MintStatus.AlreadyMinted));
        assertEq(uint8(season.mintStatus(receiver, 11)), uint8(MintStatus.SetAlreadyMinted));
        assertEq(Receiver(receiver).lastCaller(), address(season));
    }

    function test_ADeliveredEntryEmitsOnlyItsTransfer() public {
        vm.recordLogs();
        _deliver(people(alice, address(newReceiver(Receiver.Mode.Accept))), list(1, 1));
        assertEq(vm.getRecordedLogs().length, 2);
    }

    function test_SkipsAndReportsEntriesThatAreOverALimit() public {
        address[] memory accounts = people(alice, address(newReceiver(Receiver.Mode.Accept)));
        for (uint256 i; i < accounts.length; ++i) {
            address account = accounts[i];
            _deliver(people(account), list(10));
            _expectSkip(account, 10, IAirdrop.AirdropOutcome.AlreadyMinted);
            _expectSkip(account, 11, IAirdrop.AirdropOutcome.SetAlreadyMinted);
            assertEq(_deliver(people(account, account, account), list(10, 11, 1)), list(1, 2, 0));

            assertEq(season.balanceOfBatch(people(account, account, account), list(10, 11, 1)), list(1, 0, 1));
        }
    }

    function test_NoKindOfBadReceiverStopsTheRestOrLosesItsMint() public {
        for (uint256 mode = 1; mode <= uint256(type(Receiver.Mode).max); ++mode) {
            _assertFailsAlone(address(newReceiver(Receiver.Mode(mode))), mode);
        }
        _assertFailsAlone(address(stoa), 20);
        _assertFailsAlone(address(season), 21);
    }

    function test_AHookCannotPassForALackOfGasOrForAnotherOutcome() public {
        bytes memory starved = abi.encodeWithSelector(IAirdrop.AirdropNeedsMoreGas.selector, alice);
        _assertFailsAlone(address(new Answers(starved, starved.length, true)), 1);
        _assertFailsAlone(address(new Answers("", 32, true)), 2);
    }

    function test_AHugeAnswerCostsNoMoreThanTheAllowance() public {
        _assertFailsAlone(address(new Answers("", 300_000, false)), 1);
        address wordy = address(new Answers(abi.encode(IERC1155Receiver.onERC1155Received.selector), 300_000, false));
        (bool success,) = _try(people(wordy, bob), list(2, 2), 450_000);
        assertTrue(success);
        assertEq(season.balanceOfBatch(people(wordy, bob), list(2, 2)), list(1, 1));
    }

    /// @dev The call that delivers these entries in `season`.
    function _call(address[] memory accounts, uint256[] memory ids)
        internal
        view
        virtual
        returns (address, bytes memory);

    function _expectSkip(address account, uint256 id, IAirdrop.AirdropOutcome outcome) internal virtual;

    function _deliver(address[] memory accounts, uint256[] memory ids) internal returns (uint256[] memory) {
        (bool success, bytes memory result) = _try(accounts, ids, 5_000_000);
        assertTrue(success, vm.toString(result));
        return abi.decode(result, (uint256[]));
    }

    function _refuses(address[] memory accounts, uint256[] memory ids, bytes memory reason) internal {
        (address target, bytes memory data) = _call(accounts, ids);
        vm.prank(operator);
        _assertReverts(target, data, reason);
    }

    function _try(address[] memory accounts, uint256[] memory ids, uint256 gas) private returns (bool, bytes memory) {
        (address target, bytes memory data) = _call(accounts, ids);
        vm.prank(operator);
        return target.call{gas: gas}(data);
    }

    /// @dev Raises the gas until the call goes through.
    function _assertAllOrNothing(address[] memory accounts, uint256[] memory ids) private {
        (bool success, bytes memory result) = (false, "");
        for (uint256 gas = 20_000; gas < 550_000 && !success; gas += 997) {
            (success, result) = _try(accounts, ids, gas);
        }
        assertEq(result, abi.encode(list(0, 0, 0)));
        assertEq(season.balanceOfBatch(accounts, ids), list(1, 1, 1));
    }

    function _assertFailsAlone(address bad, uint256 id) private {
        _expectSkip(bad, 10, IAirdrop.AirdropOutcome.ReceiverFailed);
        (, bytes memory result) = _try(people(bad, bob), list(10, id), 450_000);

        assertEq(result, abi.encode(list(3, 0)));
        assertEq(season.balanceOfBatch(people(bad, bob), list(10, id)), list(0, 1));
        assertEq(uint8(season.mintStatus(bad, 10)), uint8(MintStatus.Mintable));
    }
}
