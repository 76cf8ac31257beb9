// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";

/// @title Counting and finding the set bits of a number below 2^128
library LibBits {
    /// @dev Adds up neighbouring bits, then pairs, then nibbles. Multiplying by 0x0101… sums the bytes in the top one.
    function count(uint256 bits) internal pure returns (uint256) {
        // The three masks are 0x5555…, 0x3333… and 0x0f0f…
        uint256 ones = type(uint256).max;
        unchecked {
            bits -= (bits >> 1) & (ones / 3);
            bits = (bits & (ones / 5)) + ((bits >> 2) & (ones / 5));
            bits = (bits + (bits >> 4)) & (ones / 17);
            return (bits * (ones / 255)) >> 248;
        }
    }

    /// @dev The place of the set bit that has `index` set bits below it. There must be one.
    function nth(uint256 bits, uint256 index) internal pure returns (uint256) {
        // `bits &= bits - 1` clears the lowest bit.
        for (uint256 i; i < index; ++i) {
            bits &= bits - 1;
        }
        return Math.log2(bits & ~(bits - 1));
    }
}
