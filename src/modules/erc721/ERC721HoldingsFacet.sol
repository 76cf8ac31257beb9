// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {HoldingsFacet} from "../../facets/HoldingsFacet.sol";
import {Gate} from "../../libraries/LibGate.sol";
import {LibSeasons} from "../../libraries/LibSeasons.sol";
import {Collection, LibERC721} from "./libraries/LibERC721.sol";
import {LibSerials} from "./libraries/LibSerials.sol";

/// @title The core's `holdingsOf`, with editions and mirrors
/// @dev Their tokens come in the order of `tokenOfOwnerByIndex`, and the cursor's id is that index. A transfer can
/// change the order, so read all pages at one block.
contract ERC721HoldingsFacet is HoldingsFacet {
    function _scanSeason(Scan memory scan, address account) internal view override returns (bool finished) {
        address season = LibSeasons.addressOf(scan.seasonId);
        Gate gate = LibSeasons.get(season).gate.load();
        if (!LibERC721.hasSerials(gate)) return super._scanSeason(scan, account);

        // What else is read here is bounded by the most holdings of a page.
        if (scan.wordsLeft == 0) return false;
        --scan.wordsLeft;
        Collection storage collection = LibERC721.get(season);
        for (uint256 balance = LibSerials.balanceOf(collection, account); scan.id < balance; ++scan.id) {
            if (scan.count == scan.found.length) return false;
            uint256 tokenId = LibSerials.heldAt(collection, gate, account, scan.id);
            scan.found[scan.count++] = Holding(scan.seasonId, season, tokenId, 1);
        }
        return true;
    }
}
