// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

/// @title A receiver that accepts only if its hook starts with a given amount of gas
contract NeedsGas {
    uint256 private immutable GAS;

    constructor(uint256 needed) {
        GAS = needed;
    }

    fallback(bytes calldata) external returns (bytes memory) {
        require(gasleft() >= GAS);
        return abi.encode(msg.sig);
    }
}

/// @title A receiver that gives any answer, by returning or by reverting
contract Answers {
    bytes private head;
    uint256 private immutable SIZE;
    bool private immutable REVERTS;

    /// @param size The answer is `start`, and zeros up to this length.
    constructor(bytes memory start, uint256 size, bool reverts) {
        (head, SIZE, REVERTS) = (start, size, reverts);
    }

    fallback() external {
        (bytes memory start, uint256 size, bool reverts) = (head, SIZE, REVERTS);
        assembly {
            if reverts { revert(add(start, 32), size) }
            return(add(start, 32), size)
        }
    }
}
