// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {LibSeasons} from "./LibSeasons.sol";

/// @title One season for each salt, whatever it was cloned from
/// @dev A clone's address depends on its implementation, which a cut can swap. Every season is a clone of the newest
/// season's implementation or of one in `formerImplementations`, so those are all the places to look. A record for each
/// salt would cost every season a storage word, and would lack the seasons that 1.0.0 made.
library LibSeasonAddress {
    /// @dev Where an ERC-1167 clone's code names its implementation.
    uint256 private constant IMPLEMENTATION_AT = 10;

    /// @dev The season that has this salt, or else where a clone of `implementation` would be.
    function find(address implementation, bytes32 salt) internal view returns (address season) {
        address[] storage former = LibSeasons.state().formerImplementations;
        for (uint256 i; i < former.length; ++i) {
            season = Clones.predictDeterministicAddress(former[i], salt);
            if (LibSeasons.isSeason(season)) return season;
        }
        season = Clones.predictDeterministicAddress(_newest(), salt);
        if (!LibSeasons.isSeason(season)) season = Clones.predictDeterministicAddress(implementation, salt);
    }

    /// @dev Call it before a clone of `implementation` is counted as a season.
    function remember(address implementation) internal {
        address newest = _newest();
        if (newest == implementation || newest == address(0)) return;

        address[] storage former = LibSeasons.state().formerImplementations;
        for (uint256 i; i < former.length; ++i) {
            if (former[i] == newest) return;
        }
        former.push(newest);
    }

    /// @dev The newest season's implementation, or zero before the first.
    function _newest() private view returns (address implementation) {
        LibSeasons.Layout storage s = LibSeasons.state();
        address season = s.addresses[s.count];
        assembly ("memory-safe") {
            extcodecopy(season, 0, IMPLEMENTATION_AT, 20)
            implementation := shr(96, mload(0))
        }
    }
}
