// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {TokenSet} from "../../../interfaces/SeasonTypes.sol";
import {Gate, LibGate} from "../../../libraries/LibGate.sol";
import {LibLedger} from "../../../libraries/LibLedger.sol";
import {LibSeasons, Season} from "../../../libraries/LibSeasons.sol";
import {LibSets} from "../../../libraries/LibSets.sol";
import {LibUnique} from "../../erc721/libraries/LibUnique.sol";
import {ISale} from "../ISale.sol";
import {ISalesModule} from "../ISalesModule.sol";
import {Sale} from "./LibSales.sol";

/// @title The ids that a sale offers
library LibOffer {
    /// @dev The caller has checked how many ranges there are.
    function write(Sale storage sale, Gate gate, TokenSet[] calldata ranges) internal {
        delete sale.ranges;
        for (uint256 i; i < ranges.length; ++i) {
            (uint256 from, uint256 to) = (ranges[i].from, ranges[i].to);
            bool follows = i == 0 || from > ranges[i - 1].to;
            if (from > to || !gate.hasToken(from) || !gate.hasToken(to) || !follows) {
                revert ISalesModule.InvalidOffer(from, to);
            }
            sale.ranges.push(ranges[i]);
        }
        // Ids end at 65,536.
        (sale.cursor, sale.firstTo) = (uint24(ranges[0].from), uint24(ranges[0].to));
    }

    /// @dev The lowest `count` offered ids of a unique season that nobody has minted, with at most one of each set, and
    /// none of a set that `buyer` has used. It scans a word for each 128 ids, from the lowest that is left.
    function takeNext(Sale storage sale, address season, Gate gate, address buyer, uint256 count)
        internal
        returns (uint256[] memory ids)
    {
        ids = new uint256[](count);
        uint256 usedSets = gate.has(LibGate.HAS_SETS) ? LibLedger.get(season, buyer).setsMinted : 0;
        uint256 id = _unminted(sale, season, sale.cursor);
        sale.cursor = uint24(id);
        for (uint256 found; found < count;) {
            id = _unminted(sale, season, id);
            if (!gate.hasToken(id)) revert ISale.TooFewLeft(count, found);
            (uint256 setBit, uint256 last) = _setOf(LibSeasons.get(season), gate, id);
            if (usedSets & setBit == 0) ids[found++] = id;
            // Past the rest of its set.
            id = last + 1;
        }
    }

    function enforceOffered(Sale storage sale, uint256 id) internal view {
        if (id >= sale.cursor && id <= sale.firstTo) return;
        for (uint256 i; i < sale.ranges.length; ++i) {
            TokenSet storage range = sale.ranges[i];
            if (id >= range.from && id <= range.to) return;
        }
        revert ISale.NotOffered(id);
    }

    /// @dev The lowest offered id from `id` on that was never minted, or else one that no season has.
    function _unminted(Sale storage sale, address season, uint256 id) private view returns (uint256) {
        for (uint256 i; i < sale.ranges.length; ++i) {
            TokenSet storage range = sale.ranges[i];
            uint256 next = LibUnique.nextUnminted(season, Math.max(id, range.from), range.to);
            if (next <= range.to) return next;
        }
        return type(uint24).max;
    }

    /// @dev The bit and the last id of the set that `id` is in. In none, they are zero and `id`.
    function _setOf(Season storage season, Gate gate, uint256 id) private view returns (uint256, uint256) {
        uint256 bit = gate.has(LibGate.HAS_SETS) ? LibSets.bitOf(season, id - gate.firstId()) : 0;
        return (bit, bit == 0 ? id : gate.firstId() + season.setBounds[2 * Math.log2(bit) + 1]);
    }
}
