// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {ISeasonErrors} from "../interfaces/ISeasonErrors.sol";
import {MintRule} from "../interfaces/SeasonTypes.sol";

/// @notice All that a mint must know of its season, in one storage word. The word is full.
/// @param opens The first second of minting.
/// @param closes The first second without minting, or zero.
/// @param lastIndex The number of tokens, less one.
/// @param rule `None` exactly where the address is not a season.
/// @param flags The bits in `LibGate`.
struct Gate {
    address signer;
    uint32 opens;
    uint32 closes;
    uint16 lastIndex;
    MintRule rule;
    uint8 flags;
}

using LibGate for Gate global;

/// @title Reading a `Gate`
library LibGate {
    /// @dev The lowest bit, so that it is the first id itself.
    uint8 internal constant STARTS_AT_ONE = 1 << 0;
    uint8 internal constant HAS_SETS = 1 << 1;
    uint8 internal constant TRANSFERABLE = 1 << 2;
    /// @dev Current, not closed and not paused. A copy, which saves a mint two reads. `LibLifecycle` keeps it true.
    uint8 internal constant LIVE = 1 << 3;

    function has(Gate memory gate, uint8 flag) internal pure returns (bool) {
        return gate.flags & flag != 0;
    }

    function firstId(Gate memory gate) internal pure returns (uint256) {
        return gate.flags & STARTS_AT_ONE;
    }

    function lastId(Gate memory gate) internal pure returns (uint256) {
        return firstId(gate) + gate.lastIndex;
    }

    function hasToken(Gate memory gate, uint256 id) internal pure returns (bool) {
        // An id below the first wraps around, to far above the last.
        unchecked {
            return id - firstId(gate) <= gate.lastIndex;
        }
    }

    function enforceToken(Gate memory gate, uint256 id) internal pure {
        if (!hasToken(gate, id)) revert ISeasonErrors.UnknownToken(id, firstId(gate), lastId(gate));
    }
}
