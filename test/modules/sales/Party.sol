// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

/// @title A buyer or a payee that is a contract. It takes any token, and treats ether as it is told
contract Party {
    enum Mode {
        Accept,
        Refuse,
        BurnGas,
        RevertHugely,
        NeedsMuchGas
    }

    Mode public mode;
    /// @notice The gas that it had, and how many hooks had run, when ether last came.
    uint64 public gasSeen;
    uint32 public hooksBeforeEther;
    uint32 public etherCalls;
    uint32 private hooks;
    /// @notice What became of the call that `plan` set.
    bool public succeeded;
    bytes public result;

    address private target;
    bool private onEther;
    uint256 private value;
    bytes private planned;

    error Unwanted();

    receive() external payable {
        uint256 start = gasleft();
        if (mode == Mode.Refuse) revert Unwanted();
        while (mode == Mode.BurnGas || (mode == Mode.NeedsMuchGas && start - gasleft() < 300_000)) {}
        if (mode == Mode.RevertHugely) {
            assembly {
                revert(0, 150000)
            }
        }
        (gasSeen, hooksBeforeEther, etherCalls) = (uint64(start), hooks, etherCalls + 1);
        if (onEther) _act();
    }

    /// @dev Not payable, so ether that comes with any data is refused.
    fallback(bytes calldata) external returns (bytes memory) {
        ++hooks;
        if (!onEther) _act();
        return abi.encode(msg.sig);
    }

    function setMode(Mode next) external {
        mode = next;
    }

    /// @notice Makes this call once: when ether next comes, or else in the next token hook.
    function plan(bool whenPaid, address callee, uint256 amount, bytes calldata data) external {
        (onEther, target, value, planned) = (whenPaid, callee, amount, data);
        delete succeeded;
        delete result;
    }

    function _act() private {
        address callee = target;
        if (callee == address(0)) return;
        delete target;
        (succeeded, result) = callee.call{value: value}(planned);
    }
}
