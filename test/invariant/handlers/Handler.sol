// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {CommonBase} from "forge-std/Base.sol";
import {Vm} from "forge-std/Vm.sol";
import {IAirdrop} from "../../../src/interfaces/IAirdrop.sol";
import {IOwnership} from "../../../src/interfaces/IOwnership.sol";
import {IRoles} from "../../../src/interfaces/IRoles.sol";
import {ISeason} from "../../../src/interfaces/ISeason.sol";
import {IStoa} from "../../../src/interfaces/IStoa.sol";
import {Model} from "../Model.sol";
import {Breach, Monitor} from "../Monitor.sol";
import {Tally, World} from "../World.sol";

/// @title What all handlers share: dice, and the one path by which they call the contracts
/// @dev An action takes one seed, and draws all its choices from it. Most choices are valid, so that a run gets far.
abstract contract Handler is CommonBase {
    IStoa internal stoa;
    Model internal model;
    Monitor internal monitor;
    address[5] internal accounts;

    Tally private tally;
    uint256 private dice;

    /// @dev Mixed with the dice so far, because the fuzzer often repeats a seed.
    modifier rolling(uint256 seed) {
        dice = uint256(keccak256(abi.encode(dice, seed)));
        _;
    }

    constructor(World memory world) {
        (stoa, model, monitor, tally, accounts) = (world.stoa, world.model, world.monitor, world.tally, world.accounts);
    }

    /// @dev Makes a call, compares its outcome with the prediction, and shows its logs to the monitor.
    function _act(bytes32 action, address caller, address target, bytes memory data, bytes4 predicted)
        internal
        returns (bool success, bytes memory result)
    {
        vm.recordLogs();
        vm.prank(caller);
        (success, result) = target.call(data);
        Vm.Log[] memory logs = vm.getRecordedLogs();
        if (success) monitor.ingest(_surviving(logs));
        _count(action, predicted, success, result);
    }

    /// @dev `_act` on the diamond, for a call that needs `role`, or the owner if that is zero.
    function _administer(bytes32 action, address caller, bytes32 role, bytes memory data, bytes4 predicted)
        internal
        returns (bool success, bytes memory result)
    {
        bool entitled = model.may(caller, role);
        if (!entitled) predicted = role == 0 ? IOwnership.NotOwner.selector : IRoles.MissingRole.selector;
        (success, result) = _act(action, caller, address(stoa), data, predicted);
        if (success && !entitled) monitor.report(Breach.AdminCallWithoutRight);
    }

    function _count(bytes32 action, bytes4 predicted, bool success, bytes memory result) internal {
        tally.count(action, predicted, success, result);
    }

    function _roll(uint256 sides) internal returns (uint256) {
        dice = uint256(keccak256(abi.encode(dice)));
        return dice % sides;
    }

    function _oneIn(uint256 sides) internal returns (bool) {
        return _roll(sides) == 0;
    }

    function _anyone() internal returns (address) {
        return accounts[_roll(accounts.length)];
    }

    /// @dev The owner, or an account that may or may not have a role.
    function _admin() internal returns (address) {
        return _oneIn(2) ? model.owner() : _anyone();
    }

    function _anySeason() internal returns (uint256) {
        return 1 + _roll(model.seasonCount());
    }

    function _fingerprint(uint256 seasonId, address account, uint256 id) internal view returns (bytes32) {
        ISeason season = ISeason(model.season(seasonId).location);
        return keccak256(abi.encode(season.balanceOf(account, id), season.hasMinted(account, id)));
    }

    /// @dev Forge also records the logs of calls that were undone, which no node would give. Here that is only the
    /// transfer just before a `ReceiverFailed`.
    function _surviving(Vm.Log[] memory logs) private pure returns (Vm.Log[] memory) {
        uint256 kept;
        for (uint256 i; i < logs.length; ++i) {
            if (
                logs[i].topics[0] == IAirdrop.AirdropSkipped.selector
                    || logs[i].topics[0] == IAirdrop.BatchSkipped.selector
            ) {
                (, IAirdrop.AirdropOutcome outcome) = abi.decode(logs[i].data, (uint256, IAirdrop.AirdropOutcome));
                if (outcome == IAirdrop.AirdropOutcome.ReceiverFailed) --kept;
            }
            logs[kept++] = logs[i];
        }
        assembly ("memory-safe") {
            mstore(logs, kept)
        }
        return logs;
    }
}
