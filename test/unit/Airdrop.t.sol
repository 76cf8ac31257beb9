// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC1155Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import {IAirdrop} from "../../src/interfaces/IAirdrop.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {ISeasonErrors} from "../../src/interfaces/ISeasonErrors.sol";
import {MintRule, MintStatus, SeasonSettings} from "../../src/interfaces/SeasonTypes.sol";
import {list, oneSet, people} from "../utils/Lists.sol";
import {Receiver, newReceiver} from "../utils/Receiver.sol";
import {StoaTest} from "../utils/StoaTest.sol";

/// @title A receiver that uses a given amount of gas, and then accepts
contract SlowReceiver {
    uint256 private immutable GAS;

    constructor(uint256 gasToUse) {
        GAS = gasToUse;
    }

    fallback(bytes calldata) external returns (bytes memory) {
        uint256 start = gasleft();
        while (start - gasleft() < GAS) {}
        return abi.encode(msg.sig);
    }
}

contract AirdropTest is StoaTest {
    ISeason private season;

    function setUp() public override {
        super.setUp();
        SeasonSettings memory settings = _settings(MintRule.Voucher);
        settings.sets = oneSet(10, 19);
        season = _create(settings);
    }

    function test_RevertWhen_ListsDifferInLength() public {
        vm.expectRevert(abi.encodeWithSelector(IERC1155Errors.ERC1155InvalidArrayLength.selector, 1, 2));
        _airdrop(people(alice, bob), list(1));
        vm.expectRevert(abi.encodeWithSelector(IERC1155Errors.ERC1155InvalidArrayLength.selector, 2, 1));
        _airdrop(people(alice), list(1, 2));
    }

    function test_RevertWhen_AnIdIsUnknown() public {
        address[] memory accounts = people(alice, address(newReceiver(Receiver.Mode.Accept)));
        for (uint256 i; i < accounts.length; ++i) {
            vm.expectRevert(abi.encodeWithSelector(ISeasonErrors.UnknownToken.selector, 301, 1, 300));
            _airdrop(people(bob, accounts[i]), list(1, 301));
        }
    }

    function test_RevertWhen_AnAccountIsZero() public {
        vm.expectRevert(abi.encodeWithSelector(IERC1155Errors.ERC1155InvalidReceiver.selector, address(0)));
        _airdrop(people(alice, address(0)), list(1, 1));
    }

    function test_RevertWhen_SeasonTakesNoMints() public {
        vm.prank(operator);
        stoa.setMintWindow(1, 0, uint64(START));
        vm.expectRevert(abi.encodeWithSelector(ISeasonErrors.MintEnded.selector, START));
        _airdrop(people(alice), list(1));

        _pause();
        vm.expectRevert(ISeasonErrors.SystemPaused.selector);
        _airdrop(people(alice), list(1));

        _create(MintRule.Open);
        vm.expectRevert(abi.encodeWithSelector(ISeasonErrors.SeasonNotCurrent.selector, 1, 2));
        _airdrop(people(alice), list(1));
    }

    /// @dev Otherwise a gas estimate would settle on a limit at which good receivers are reported as failed.
    function test_TooLittleGasRevertsAndNeverBlamesTheReceiver() public {
        address slow = address(new SlowReceiver(170_000));
        vm.expectRevert(abi.encodeWithSelector(IAirdrop.AirdropNeedsMoreGas.selector, slow));
        vm.prank(operator);
        stoa.airdrop{gas: 250_000}(1, people(slow), list(1));

        for (uint256 gas = 250_000; gas < 400_000; gas += 1000) {
            vm.prank(operator);
            try stoa.airdrop{gas: gas}(1, people(slow), list(1)) {
                break;
            } catch {}
        }
        assertEq(season.balanceOf(slow, 1), 1);
    }

    function test_MintsWithoutAVoucherAndUsesUpTheMint() public {
        address receiver = address(newReceiver(Receiver.Mode.Accept));
        vm.expectEmit(address(season));
        emit IERC1155.TransferSingle(operator, address(0), alice, 1, 1);
        vm.expectEmit(address(season));
        emit IERC1155.TransferSingle(operator, address(0), receiver, 10, 1);
        assertEq(_airdrop(people(alice, receiver), list(1, 10)), list(0, 0));

        assertEq(season.balanceOfBatch(people(alice, receiver), list(1, 10)), list(1, 1));
        assertEq(uint8(season.mintStatus(alice, 1)), uint8(MintStatus.AlreadyMinted));
        assertEq(uint8(season.mintStatus(receiver, 11)), uint8(MintStatus.SetAlreadyMinted));
        assertEq(Receiver(receiver).lastCaller(), address(season));
    }

    function test_ADeliveredRowEmitsOnlyItsTransfer() public {
        vm.recordLogs();
        _airdrop(people(alice, bob), list(1, 1));
        assertEq(vm.getRecordedLogs().length, 2);
    }

    function test_SkipsAndReportsRowsThatAreOverALimit() public {
        _airdrop(people(alice), list(10));
        vm.expectEmit(address(stoa));
        emit IAirdrop.AirdropSkipped(1, alice, 10, IAirdrop.AirdropOutcome.AlreadyMinted);
        vm.expectEmit(address(stoa));
        emit IAirdrop.AirdropSkipped(1, alice, 11, IAirdrop.AirdropOutcome.SetAlreadyMinted);
        assertEq(_airdrop(people(alice, alice, bob), list(10, 11, 11)), list(1, 2, 0));

        assertEq(season.balanceOfBatch(people(alice, alice, bob), list(10, 11, 11)), list(1, 0, 1));
    }

    function test_NoKindOfBadReceiverStopsTheRestOrLosesItsMint() public {
        for (uint256 mode = 1; mode <= uint256(type(Receiver.Mode).max); ++mode) {
            address bad = address(newReceiver(Receiver.Mode(mode)));
            vm.expectEmit(address(stoa));
            emit IAirdrop.AirdropSkipped(1, bad, 10, IAirdrop.AirdropOutcome.ReceiverFailed);
            vm.prank(operator);
            stoa.airdrop{gas: 400_000}(1, people(bad, bob), list(10, mode));

            assertEq(season.balanceOfBatch(people(bad, bob), list(10, mode)), list(0, 1));
            assertEq(uint8(season.mintStatus(bad, 10)), uint8(MintStatus.Mintable));
        }
    }

    function test_AReceiverThatNeedsMoreThanItsAllowanceIsSkipped() public {
        assertEq(_airdrop(people(address(new SlowReceiver(250_000))), list(1)), list(3));
    }

    function _airdrop(address[] memory accounts, uint256[] memory ids) private returns (uint256[] memory) {
        vm.prank(operator);
        return abi.decode(abi.encode(stoa.airdrop(1, accounts, ids)), (uint256[]));
    }
}
