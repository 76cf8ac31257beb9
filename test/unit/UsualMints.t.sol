// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Vm} from "forge-std/Vm.sol";
import {IAirdrop} from "../../src/interfaces/IAirdrop.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {MintRule, SeasonSettings} from "../../src/interfaces/SeasonTypes.sol";
import {Cuts} from "../utils/Cuts.sol";
import {Answers, NeedsGas} from "../utils/GasReceivers.sol";
import {list, oneSet, people} from "../utils/Lists.sol";
import {Permits} from "../utils/Permits.sol";
import {StoaTest} from "../utils/StoaTest.sol";

/// @title The short cut through a batch, beside the plain path
/// @dev A season with a set never takes the short cut. So one whose set no entry touches is the twin of one without.
contract UsualMintsTest is StoaTest {
    address[6] private anyone;
    uint256[7] private anyId = [0, 1, 126, 127, 300, 301, type(uint256).max];

    function setUp() public override {
        super.setUp();
        anyone = [alice, bob, carol, address(0), address(new NeedsGas(0)), address(new NeedsGas(1e9))];
    }

    /// forge-config: default.fuzz.runs = 64
    function test_TheShortCutAgreesWithThePlainPath(uint256 seed) public {
        address[] memory accounts = new address[](1 + seed % 16);
        uint256[] memory ids = new uint256[](accounts.length);
        for (uint256 i; i < accounts.length; ++i) {
            seed = uint256(keccak256(abi.encode(seed)));
            accounts[i] = anyone[seed % anyone.length];
            ids[i] = i > 0 && (seed >> 8) % 2 == 0 ? ids[i - 1] : anyId[(seed >> 16) % anyId.length];
        }
        SeasonSettings memory settings = _settings(MintRule.Voucher);
        settings.firstId = uint32((seed >> 24) % 2);

        bytes memory short = _effects(_create(settings), accounts, ids);
        settings.sets = oneSet(200, 201);
        assertEq(short, _effects(_create(settings), accounts, ids));
    }

    function test_TheShortCutIsTaken() public {
        _create(MintRule.Open);
        vm.record();
        vm.prank(operator);
        stoa.airdrop(1, people(alice, bob, carol), list(1, 1, 300));
        (bytes32[] memory reads,) = vm.accesses(address(stoa));

        vm.record();
        vm.prank(operator);
        stoa.airdrop(1, people(alice), list(2));
        (bytes32[] memory fewer,) = vm.accesses(address(stoa));
        // Forge counts a write as a read too.
        assertEq(reads.length - fewer.length, 2 * 2, "an entry did more than read and write its word");
    }

    /// @dev In the calldata, the accounts are followed by the number of ids, and the ids by the signature's length.
    function test_WhatFollowsTheListsIsNoEntry() public {
        ISeason season = _create(MintRule.Voucher);
        bytes memory signature = Permits.batch(SIGNER_KEY, season, people(alice), list(65), DEADLINE);
        vm.recordLogs();
        season.mintBatchWithVoucher(people(alice), list(signature.length), DEADLINE, signature);
        assertEq(vm.getRecordedLogs().length, 1);
    }

    /// @dev Solidity points an empty reason at a word that the short cut borrows. Left dirty, it would be a huge length.
    function test_AnEmptyReasonIsStillEmptyAfterTheShortCut() public {
        _create(MintRule.Open);
        _cut(Cuts.replace(address(new Answers("", 0, true)), IAirdrop.deliverAirdrop.selector));
        bytes memory call = abi.encodeCall(stoa.airdrop, (1, people(alice, anyone[4]), list(1, 1)));

        uint256 before = gasleft();
        vm.prank(operator);
        _assertReverts(address(stoa), call, "");
        assertLt(before - gasleft(), 200_000);
    }

    function test_RevertWhen_AnAccountHasMoreThan160Bits() public {
        _create(MintRule.Open);
        uint256[] memory words = list(uint160(alice) | (1 << 160), uint160(bob));
        vm.prank(operator);
        _assertReverts(address(stoa), abi.encodeWithSelector(IAirdrop.airdrop.selector, 1, words, list(1, 1)), "");
    }

    /// @dev The outcomes, logs and balances of a batch. Before it, alice has minted token 1 and given it to bob.
    function _effects(ISeason season, address[] memory accounts, uint256[] memory ids)
        private
        returns (bytes memory all)
    {
        season.mintWithVoucher(alice, list(1), DEADLINE, Permits.voucher(SIGNER_KEY, season, alice, list(1), DEADLINE));
        _send(season, alice, bob, 1, 1);

        bytes memory signature = Permits.batch(SIGNER_KEY, season, accounts, ids, DEADLINE);
        vm.recordLogs();
        all = abi.encode(season.mintBatchWithVoucher(accounts, ids, DEADLINE, signature));
        Vm.Log[] memory logs = vm.getRecordedLogs();
        for (uint256 i; i < logs.length; ++i) {
            // A skip names its season.
            if (logs[i].emitter == address(stoa)) logs[i].topics[1] = 0;
            all = bytes.concat(all, abi.encode(logs[i].topics, logs[i].data));
        }
        for (uint256 i; i < ids.length; ++i) {
            all = bytes.concat(all, abi.encode(season.tokensOf(accounts[i]), season.hasMinted(accounts[i], ids[i])));
        }
        all = bytes.concat(all, abi.encode(season.balanceOfBatch(accounts, ids)));
    }
}
