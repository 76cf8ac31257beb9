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
struct StoredGate {
    address signer;
    uint32 opens;
    uint32 closes;
    uint16 lastIndex;
    MintRule rule;
    uint8 flags;
}

/// @notice A `StoredGate` that has been read. It stays on the stack, which is cheaper than a copy in memory.
type Gate is uint256;

using LibGate for StoredGate global;
using LibGate for Gate global;

/// @title Reading a gate
library LibGate {
    /// @dev The lowest bit, so that it is the first id itself.
    uint8 internal constant STARTS_AT_ONE = 1 << 0;
    uint8 internal constant HAS_SETS = 1 << 1;
    uint8 internal constant TRANSFERABLE = 1 << 2;
    /// @dev Current, not closed and not paused. A copy, which saves a mint two reads. `LibLifecycle` keeps it true.
    uint8 internal constant LIVE = 1 << 3;
    /// @dev The season's kind is not `ERC1155`. Whatever creates such a season must set this. A copy, like `LIVE`.
    uint8 internal constant OTHER_KIND = 1 << 4;

    /// @dev Where Solidity puts each field of a `StoredGate`: the sum of the widths before it.
    uint256 private constant OPENS_SHIFT = 160;
    uint256 private constant CLOSES_SHIFT = 192;
    uint256 private constant LAST_INDEX_SHIFT = 224;
    uint256 private constant RULE_SHIFT = 240;
    uint256 private constant FLAGS_SHIFT = 248;

    function load(StoredGate storage stored) internal view returns (Gate gate) {
        assembly ("memory-safe") {
            gate := sload(stored.slot)
        }
    }

    function signer(Gate gate) internal pure returns (address) {
        return address(uint160(Gate.unwrap(gate)));
    }

    function opens(Gate gate) internal pure returns (uint32) {
        return uint32(Gate.unwrap(gate) >> OPENS_SHIFT);
    }

    function closes(Gate gate) internal pure returns (uint32) {
        return uint32(Gate.unwrap(gate) >> CLOSES_SHIFT);
    }

    /// @dev Reverts on a rule that a later cut brought. The three functions below do not.
    function rule(Gate gate) internal pure returns (MintRule) {
        return MintRule(ruleNumber(gate));
    }

    function ruleNumber(Gate gate) internal pure returns (uint8) {
        return uint8(Gate.unwrap(gate) >> RULE_SHIFT);
    }

    function hasRule(Gate gate, MintRule wanted) internal pure returns (bool) {
        return uint8(Gate.unwrap(gate) >> RULE_SHIFT) == uint8(wanted);
    }

    function enforceRule(Gate gate, MintRule needed) internal pure {
        if (uint8(Gate.unwrap(gate) >> RULE_SHIFT) == uint8(needed)) return;
        // A `revert` statement would take only the rules that this build knows.
        bytes memory reason = abi.encodeWithSelector(ISeasonErrors.WrongMintRule.selector, ruleNumber(gate), needed);
        assembly ("memory-safe") {
            revert(add(reason, 32), mload(reason))
        }
    }

    function enforceERC1155(Gate gate) internal pure {
        if ((Gate.unwrap(gate) >> FLAGS_SHIFT) & OTHER_KIND != 0) revert ISeasonErrors.WrongSeasonKind();
    }

    function has(Gate gate, uint256 flag) internal pure returns (bool) {
        return (Gate.unwrap(gate) >> FLAGS_SHIFT) & flag != 0;
    }

    /// @dev Live, and inside the window.
    function isMinting(Gate gate) internal view returns (bool) {
        // A `closes` of zero wraps around, to never.
        unchecked {
            return has(gate, LIVE) && block.timestamp >= opens(gate) && block.timestamp <= uint256(closes(gate)) - 1;
        }
    }

    function firstId(Gate gate) internal pure returns (uint256) {
        return (Gate.unwrap(gate) >> FLAGS_SHIFT) & STARTS_AT_ONE;
    }

    function lastId(Gate gate) internal pure returns (uint256) {
        return firstId(gate) + _lastIndex(gate);
    }

    function hasToken(Gate gate, uint256 id) internal pure returns (bool) {
        // An id below the first wraps around, to far above the last.
        unchecked {
            return id - firstId(gate) <= _lastIndex(gate);
        }
    }

    function enforceToken(Gate gate, uint256 id) internal pure {
        if (!hasToken(gate, id)) revert ISeasonErrors.UnknownToken(id, firstId(gate), lastId(gate));
    }

    function _lastIndex(Gate gate) private pure returns (uint256) {
        return uint16(Gate.unwrap(gate) >> LAST_INDEX_SHIFT);
    }
}
