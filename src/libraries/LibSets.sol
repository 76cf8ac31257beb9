// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {ISeasonFactory} from "../interfaces/ISeasonFactory.sol";
import {TokenSet} from "../interfaces/SeasonTypes.sol";
import {Gate} from "./LibGate.sol";
import {Season} from "./LibSeasons.sol";

/// @title A season's sets
/// @dev Set `i` runs from `setBounds[2i]` to `setBounds[2i + 1]`. Bounds count from the season's first id, so that id
/// 65,536 fits in 16 bits too.
library LibSets {
    /// @dev An account's used sets are the bits of one word.
    uint256 private constant MAX_SETS = 256;

    /// @dev The season's ids must be stored already.
    function write(Season storage season, TokenSet[] calldata sets) internal {
        if (sets.length > MAX_SETS) revert ISeasonFactory.TooManySets(sets.length);

        Gate gate = season.gate.load();
        for (uint256 i; i < sets.length; ++i) {
            (uint256 from, uint256 to) = (sets[i].from, sets[i].to);
            if (from > to || !gate.hasToken(from) || !gate.hasToken(to)) revert ISeasonFactory.InvalidSet(i, from, to);
            if (i > 0 && from <= sets[i - 1].to) revert ISeasonFactory.SetsOverlap(i, from, sets[i - 1].to);
            season.setBounds[2 * i] = uint16(from - gate.firstId());
            season.setBounds[2 * i + 1] = uint16(to - gate.firstId());
        }
        season.setCount = uint16(sets.length);
    }

    function read(Season storage season) internal view returns (TokenSet[] memory sets) {
        uint32 firstId = uint32(season.gate.load().firstId());
        sets = new TokenSet[](season.setCount);
        for (uint256 i; i < sets.length; ++i) {
            sets[i] = TokenSet(firstId + season.setBounds[2 * i], firstId + season.setBounds[2 * i + 1]);
        }
    }

    /// @dev A binary search.
    /// @param offset A token's id, less the season's first id.
    /// @return bit Bit `i` if the token is in set `i`, or zero if it is in none.
    function bitOf(Season storage season, uint256 offset) internal view returns (uint256 bit) {
        uint256 low;
        uint256 high = season.setCount;
        // Nothing here exceeds 512.
        unchecked {
            while (low < high) {
                uint256 middle = (low + high) / 2;
                if (offset < season.setBounds[2 * middle]) high = middle;
                else if (offset > season.setBounds[2 * middle + 1]) low = middle + 1;
                else return 1 << middle;
            }
        }
    }
}
