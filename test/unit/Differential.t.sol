// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Vm} from "forge-std/Vm.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {ITransfers} from "../../src/interfaces/ITransfers.sol";
import {MintRule} from "../../src/interfaces/SeasonTypes.sol";
import {list} from "../utils/Lists.sol";
import {Receiver, newReceiver} from "../utils/Receiver.sol";
import {newReferenceToken} from "../utils/ReferenceToken.sol";
import {StoaTest} from "../utils/StoaTest.sol";

/// @title The same random calls on a season and on OpenZeppelin's ERC-1155
contract DifferentialTest is StoaTest {
    ISeason private season;
    ISeason private standard;
    /// @dev Three keys and a receiver that accepts, which all hold tokens. Then three that refuse, and zero.
    address[8] private accounts;
    uint256[5] private ids = [1, 126, 127, 300, type(uint256).max];
    uint256 private dice;

    function setUp() public override {
        super.setUp();
        season = _create(MintRule.Open);
        standard = newReferenceToken();
        (accounts[0], accounts[1], accounts[2]) = (alice, bob, carol);
        accounts[3] = address(newReceiver(Receiver.Mode.Accept));
        accounts[4] = address(newReceiver(Receiver.Mode.WrongAnswer));
        accounts[5] = address(newReceiver(Receiver.Mode.RevertWithReason));
        accounts[6] = address(newReceiver(Receiver.Mode.RevertSilently));
        for (uint256 i; i < 16; ++i) {
            _mint(season, accounts[i / 4], list(ids[i % 4]));
            _mint(standard, accounts[i / 4], list(ids[i % 4]));
        }
    }

    /// forge-config: default.fuzz.runs = 32
    function testFuzz_ResultsErrorsEventsAndBalancesAgree(uint256 seed) public {
        dice = seed;
        uint256 succeeded;
        for (uint256 step; step < 80; ++step) {
            address from = accounts[_roll(12) == 0 ? 7 : _roll(4)];
            address caller = from == address(0) || _roll(4) == 0 ? accounts[_roll(4)] : from;
            bytes memory data = _randomCall(from);
            (bool success, bytes memory ours) = _observe(season, caller, data);
            (, bytes memory theirs) = _observe(standard, caller, data);
            assertEq(ours, theirs);
            if (success) ++succeeded;
        }
        assertTrue(succeeded > 10 && succeeded < 80, "the calls were not a mix of successes and refusals");

        for (uint256 i; i < accounts.length; ++i) {
            for (uint256 j; j < ids.length; ++j) {
                assertEq(season.balanceOf(accounts[i], ids[j]), standard.balanceOf(accounts[i], ids[j]));
                assertEq(
                    season.isApprovedForAll(accounts[j], accounts[i]),
                    standard.isApprovedForAll(accounts[j], accounts[i])
                );
            }
        }
    }

    function _randomCall(address from) private returns (bytes memory) {
        address to = accounts[_roll(4) == 0 ? _roll(8) : _roll(4)];
        uint256 kind = _roll(10);
        if (kind < 4) {
            return
                abi.encodeCall(ITransfers.safeTransferFrom, (from, to, ids[_roll(5)], _roll(3), new bytes(_roll(40))));
        }
        if (kind < 5) return abi.encodeCall(ITransfers.burn, (from, ids[_roll(5)], _roll(3)));
        if (kind < 7) return abi.encodeCall(ITransfers.setApprovalForAll, (to, _roll(3) != 0));

        uint256[] memory batch = new uint256[](_roll(4));
        uint256[] memory values = new uint256[](_roll(10) == 0 ? _roll(4) : batch.length);
        for (uint256 i; i < 3; ++i) {
            if (i < batch.length) batch[i] = ids[_roll(5)];
            if (i < values.length) values[i] = _roll(2);
        }
        if (kind < 8) return abi.encodeCall(ITransfers.burnBatch, (from, batch, values));
        return abi.encodeCall(ITransfers.safeBatchTransferFrom, (from, to, batch, values, new bytes(_roll(40))));
    }

    /// @return success Whether the call went through.
    /// @return seen All that can be seen of the call, less the token's own address.
    function _observe(ISeason token, address caller, bytes memory data)
        private
        returns (bool success, bytes memory seen)
    {
        Receiver receiver = Receiver(accounts[3]);
        receiver.forget();
        vm.recordLogs();
        vm.prank(caller);
        (success, seen) = address(token).call(data);

        seen = abi.encode(success, seen, receiver.lastCallHash(), receiver.lastCaller() == address(token));
        Vm.Log[] memory logs = vm.getRecordedLogs();
        for (uint256 i; i < logs.length; ++i) {
            seen = bytes.concat(seen, abi.encode(logs[i].emitter == address(token), logs[i].topics, logs[i].data));
        }
    }

    function _roll(uint256 sides) private returns (uint256) {
        dice = uint256(keccak256(abi.encode(dice)));
        return dice % sides;
    }
}
