// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";

/// @notice One token's levels.
/// @param raised The level that it was last raised to. Zero before that, which is level 1.
/// @param chosen The level that its holder has it show, or zero.
struct Level {
    uint32 raised;
    uint32 chosen;
}

/// @notice What a season has on chain.
/// @param content Zero exactly where its metadata is not on chain.
struct OnchainSeason {
    bytes32 content;
    mapping(uint256 id => Level) levels;
}

using LibOnchain for Level global;

/// @title The storage of the `onchain` module
library LibOnchain {
    /// @custom:storage-location erc8042:stoa.onchain
    struct Layout {
        mapping(bytes32 hash => address) chunks;
        mapping(address season => OnchainSeason) seasons;
        uint32 seasonCount;
    }

    bytes32 private constant SLOT = keccak256("stoa.onchain");

    function get(address season) internal view returns (OnchainSeason storage) {
        return state().seasons[season];
    }

    function reached(Level storage level) internal view returns (uint256) {
        return Math.max(level.raised, 1);
    }

    function shown(Level storage level) internal view returns (uint256) {
        return level.chosen == 0 ? reached(level) : level.chosen;
    }

    function state() internal pure returns (Layout storage s) {
        bytes32 slot = SLOT;
        assembly ("memory-safe") {
            s.slot := slot
        }
    }
}
