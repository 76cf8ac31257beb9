// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Hashes} from "@openzeppelin/contracts/utils/cryptography/Hashes.sol";
import {IAirdrop} from "../../src/interfaces/IAirdrop.sol";
import {IMint} from "../../src/interfaces/IMint.sol";
import {OPERATOR_ROLE} from "../../src/interfaces/IRoles.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {ISeasonAdmin} from "../../src/interfaces/ISeasonAdmin.sol";
import {ISeasonErrors} from "../../src/interfaces/ISeasonErrors.sol";
import {ITransfers} from "../../src/interfaces/ITransfers.sol";
import {MintRule, SeasonSettings} from "../../src/interfaces/SeasonTypes.sol";
import {list, oneSet, people} from "../utils/Lists.sol";
import {Permits} from "../utils/Permits.sol";
import {Receiver, newReceiver} from "../utils/Receiver.sol";
import {StoaTest} from "../utils/StoaTest.sol";

/// @title A receiver that calls back, from every mint path into every other
/// @dev The receiver is an operator, so that it can reach the airdrop too.
contract ReentryTest is StoaTest {
    Receiver private receiver;
    address private account;
    ISeason private season;

    function setUp() public override {
        super.setUp();
        receiver = newReceiver(Receiver.Mode.Accept);
        account = address(receiver);
        vm.prank(owner);
        stoa.grantRole(OPERATOR_ROLE, account);
    }

    function test_ReenteringForTheSameTokenGetsNothing() public {
        _tryEveryPair(10, abi.encodeWithSelector(IMint.AlreadyMinted.selector, account, 10));
    }

    function test_ReenteringForTheSameSetGetsNothing() public {
        _tryEveryPair(11, abi.encodeWithSelector(IMint.SetAlreadyMinted.selector, account, 11, 0));
    }

    function test_TheLastIdOfABatchIsUsedBeforeTheHook() public {
        season = _create(MintRule.Open);
        receiver.reenter(address(season), abi.encodeCall(IMint.mint, (list(3))));
        _mint(season, account, list(1, 2, 3));

        assertEq(receiver.reentryResult(), abi.encodeWithSelector(IMint.AlreadyMinted.selector, account, 3));
    }

    function test_AnAirdropSeesWhatAHookMintedMeanwhile() public {
        season = _create(MintRule.Open);
        receiver.reenter(address(season), abi.encodeCall(IMint.mint, (list(2))));
        vm.prank(operator);
        IAirdrop.AirdropOutcome[] memory outcomes = stoa.airdrop(1, people(account, account), list(1, 2));

        assertEq(uint8(outcomes[1]), uint8(IAirdrop.AirdropOutcome.AlreadyMinted));
        assertEq(season.balanceOf(account, 2), 1);
    }

    function test_AnAirdropStopsAtASeasonThatAHookClosed() public {
        season = _create(MintRule.Open);
        receiver.reenter(address(stoa), abi.encodeCall(ISeasonAdmin.closeSeason, (1)));
        vm.expectRevert(abi.encodeWithSelector(ISeasonErrors.SeasonIsClosed.selector, 1));
        vm.prank(operator);
        stoa.airdrop(1, people(account, alice), list(1, 1));
    }

    function test_PassingATokenOnInsideTheHookKeepsTheMintUsed() public {
        season = _create(MintRule.Open);
        receiver.reenter(address(season), abi.encodeCall(ITransfers.safeTransferFrom, (account, bob, 1, 1, "")));
        _mint(season, account, list(1));

        assertEq(season.balanceOfBatch(people(account, bob), list(1, 1)), list(0, 1));
        assertTrue(season.hasMinted(account, 1));
    }

    /// @dev Mints token 10, by the rule or by airdrop, while the hook asks for `again`, by the rule or by airdrop.
    function _tryEveryPair(uint256 again, bytes memory refusal) private {
        for (uint256 i; i < 12; ++i) {
            MintRule rule = MintRule(1 + i / 4);
            SeasonSettings memory settings = _settings(rule);
            settings.sets = oneSet(10, 19);
            if (rule == MintRule.Allowlist) {
                settings.allowlistRoot = Hashes.commutativeKeccak256(_leaf(10), _leaf(11));
            }
            season = _create(settings);

            (address target, bytes memory data) = _path(rule, i & 1 != 0, again);
            receiver.reenter(target, data);
            (target, data) = _path(rule, i & 2 != 0, 10);
            vm.prank(account);
            (bool success,) = target.call(data);

            assertTrue(success);
            assertEq(season.tokensOf(account), list(10));
            assertEq(season.balanceOf(account, 10), 1);
            if (i & 1 == 0) assertEq(receiver.reentryResult(), refusal);
            // An airdrop skips the row.
            else assertTrue(receiver.reentrySucceeded());
        }
    }

    function _path(MintRule rule, bool airdrop, uint256 id) private view returns (address, bytes memory) {
        if (airdrop) {
            return (address(stoa), abi.encodeCall(IAirdrop.airdrop, (stoa.seasonCount(), people(account), list(id))));
        }
        if (rule == MintRule.Open) return (address(season), abi.encodeCall(IMint.mint, (list(id))));
        if (rule == MintRule.Voucher) {
            bytes memory voucher = Permits.voucher(SIGNER_KEY, season, account, list(id), DEADLINE);
            return (address(season), abi.encodeCall(IMint.mintWithVoucher, (account, list(id), DEADLINE, voucher)));
        }
        bytes32[] memory proof = new bytes32[](1);
        proof[0] = _leaf(id == 10 ? 11 : 10);
        return (address(season), abi.encodeCall(IMint.mintWithProof, (account, list(id), proof)));
    }

    function _leaf(uint256 id) private view returns (bytes32) {
        return Permits.leaf(account, list(id));
    }
}
