// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Vm} from "forge-std/Vm.sol";

/// @title An ERC-1155 receiver that behaves, or misbehaves, as it is told
contract Receiver {
    enum Mode {
        Accept,
        WrongAnswer,
        DirtyAnswer,
        ShortAnswer,
        NoAnswer,
        RevertWithReason,
        RevertSilently,
        BurnGas,
        RevertHugely
    }

    Mode public mode;
    /// @notice Who called the latest hook, and with what.
    address public lastCaller;
    bytes32 public lastCallHash;
    /// @notice What became of the call that `reenter` planned.
    bool public reentrySucceeded;
    bytes public reentryResult;

    address private target;
    bytes private planned;

    error Unwanted();

    constructor(Mode initial) {
        mode = initial;
    }

    fallback(bytes calldata) external returns (bytes memory) {
        if (mode == Mode.WrongAnswer) return abi.encode(~msg.sig);
        if (mode == Mode.DirtyAnswer) return abi.encodePacked(msg.sig, uint224(1));
        if (mode == Mode.ShortAnswer) return abi.encodePacked(msg.sig);
        if (mode == Mode.NoAnswer) return "";
        if (mode == Mode.RevertWithReason) revert Unwanted();
        require(mode != Mode.RevertSilently);
        while (mode == Mode.BurnGas) {}
        if (mode == Mode.RevertHugely) {
            assembly {
                revert(0, 200000)
            }
        }

        (lastCaller, lastCallHash) = (msg.sender, keccak256(msg.data));
        address callee = target;
        if (callee != address(0)) {
            delete target;
            (reentrySucceeded, reentryResult) = callee.call(planned);
        }
        return abi.encode(msg.sig);
    }

    function setMode(Mode next) external {
        mode = next;
    }

    function forget() external {
        (lastCaller, lastCallHash) = (address(0), 0);
    }

    /// @notice Makes this call once, from inside the next hook. A zero `callee` cancels it.
    function reenter(address callee, bytes calldata data) external {
        (target, planned) = (callee, data);
        delete reentrySucceeded;
        delete reentryResult;
    }
}

/// @dev Deployed from the artifact, so that no test carries a copy of its code.
function newReceiver(Receiver.Mode mode) returns (Receiver) {
    Vm vm = Vm(address(uint160(uint256(keccak256("hevm cheat code")))));
    return Receiver(vm.deployCode("Receiver.sol:Receiver", abi.encode(mode)));
}
