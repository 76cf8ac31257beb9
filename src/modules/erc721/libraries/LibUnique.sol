// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {Gate} from "../../../libraries/LibGate.sol";
import {Account, LibLedger} from "../../../libraries/LibLedger.sol";
import {IERC721Tokens} from "../IERC721Tokens.sol";
import {LibBits} from "./LibBits.sol";
import {LibERC721} from "./LibERC721.sol";

/// @title Tokens that are one of a kind
/// @dev No list is kept up. An account's tokens are its held bits in the core's ledger, which a mint writes anyway. The
/// season's are bits too: id `n` is at position `n % 128` of page `n / 128`, where the low half of the word says that
/// it was minted, and the high half that it was burnt. Neither is ever cleared. The views scan, at most 517 words.
library LibUnique {
    uint256 private constant IDS_PER_PAGE = 128;

    function markBurnt(address season, uint256 id) internal {
        LibERC721.get(season).pages[id / IDS_PER_PAGE] |= bitOf(id) << IDS_PER_PAGE;
    }

    function isMinted(address season, uint256 id) internal view returns (bool) {
        return LibERC721.get(season).pages[pageOf(id)] & bitOf(id) != 0;
    }

    /// @dev The lowest id from `id` on that was never minted. If there is none up to `lastId`, it is above that.
    function nextUnminted(address season, uint256 id, uint256 lastId) internal view returns (uint256) {
        mapping(uint256 => uint256) storage pages = LibERC721.get(season).pages;
        while (id <= lastId) {
            uint256 free = uint128(~pages[pageOf(id)]) >> (id % IDS_PER_PAGE);
            if (free != 0) return id + LibBits.nth(free, 0);
            id = (pageOf(id) + 1) * IDS_PER_PAGE;
        }
        return id;
    }

    function supply(address season, Gate gate) internal view returns (uint256 total) {
        mapping(uint256 => uint256) storage pages = LibERC721.get(season).pages;
        uint256 lastPage = pageOf(gate.lastId());
        for (uint256 page; page <= lastPage; ++page) {
            total += LibBits.count(_alive(pages[page]));
        }
    }

    function tokenAt(address season, Gate gate, uint256 index) internal view returns (uint256) {
        mapping(uint256 => uint256) storage pages = LibERC721.get(season).pages;
        uint256 lastPage = pageOf(gate.lastId());
        uint256 left = index;
        for (uint256 page; page <= lastPage; ++page) {
            uint256 alive = _alive(pages[page]);
            uint256 count = LibBits.count(alive);
            if (left < count) return page * IDS_PER_PAGE + LibBits.nth(alive, left);
            left -= count;
        }
        revert IERC721Tokens.ERC721OutOfBoundsIndex(address(0), index);
    }

    function balanceOf(address season, Gate gate, address holder) internal view returns (uint256 total) {
        Account storage account = LibLedger.get(season, holder);
        uint256 lastPage = gate.lastId() / LibLedger.IDS_PER_PAGE;
        for (uint256 page; page <= lastPage; ++page) {
            total += LibBits.count(account.heldOn(page));
        }
    }

    function heldAt(address season, Gate gate, address holder, uint256 index) internal view returns (uint256) {
        Account storage account = LibLedger.get(season, holder);
        uint256 lastPage = gate.lastId() / LibLedger.IDS_PER_PAGE;
        uint256 left = index;
        for (uint256 page; page <= lastPage; ++page) {
            uint256 held = account.heldOn(page);
            uint256 count = LibBits.count(held);
            if (left < count) return page * LibLedger.IDS_PER_PAGE + LibBits.nth(held, left);
            left -= count;
        }
        revert IERC721Tokens.ERC721OutOfBoundsIndex(holder, index);
    }

    function allHeld(address season, Gate gate, address holder) internal view returns (uint256[] memory ids) {
        Account storage account = LibLedger.get(season, holder);
        ids = new uint256[](balanceOf(season, gate, holder));
        uint256 count;
        for (uint256 page; count < ids.length; ++page) {
            for (uint256 held = account.heldOn(page); held != 0; held &= held - 1) {
                ids[count++] = LibLedger.lowestId(page, held);
            }
        }
    }

    function pageOf(uint256 id) internal pure returns (uint256) {
        return id >> 7;
    }

    /// @dev The id's minted bit.
    function bitOf(uint256 id) internal pure returns (uint256) {
        return 1 << (id & 127);
    }

    function _alive(uint256 word) private pure returns (uint256) {
        return uint128(word) ^ (word >> IDS_PER_PAGE);
    }
}
