// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {Gate} from "../../../libraries/LibGate.sol";
import {Collection, LibERC721, Token} from "./LibERC721.sol";

/// @title Editions and mirrors, whose tokens are too many to scan
/// @dev Each mint takes the next serial number, from 1 to 2^32 - 1: an edition's id. A mirror's ids are in `ids`.
///
/// A holder's list has its length at index 0, so that it shares a word with the first seven serials.
///
/// The season's list has the living tokens at positions `burnt + 1` to `minted`. Position `p` has serial `p`, unless
/// `moved` names another. A burn fills its gap from the front, so a mint never has to write to this list.
library LibSerials {
    function mintEdition(Collection storage collection, address to, uint256 original) internal {
        uint32 serial = ++collection.minted;
        // Artwork ids end at 65,536.
        collection.tokens[serial] = Token(to, false, uint24(original), _push(collection, to, serial), serial);
    }

    /// @dev For a mirror. The token must not exist.
    function mintAs(Collection storage collection, address to, uint256 tokenId) internal {
        uint32 serial = ++collection.minted;
        collection.ids[serial] = tokenId;
        collection.tokens[tokenId] = Token(to, false, 0, _push(collection, to, serial), serial);
    }

    /// @dev Mends the lists for a transfer, or for a burn if `to` is zero. The caller changes the owner afterwards.
    function move(Collection storage collection, Gate gate, Token storage token, address to) internal {
        uint32[4_294_967_296] storage list = collection.lists[token.owner];
        uint32 index = token.holderIndex;
        uint32 serial = list[index];
        uint32 last = list[0]--;
        if (index != last) {
            list[index] = list[last];
            collection.tokens[_idOf(collection, gate, list[last])].holderIndex = index;
        }
        // What lies past the length is never read. Clearing it is free only in the length's word, and may empty that.
        if (last < 8) delete list[last];

        if (to == address(0)) _retire(collection, gate, token.position);
        else token.holderIndex = _push(collection, to, serial);
    }

    function supply(Collection storage collection) internal view returns (uint256) {
        return collection.minted - collection.burnt;
    }

    /// @dev `index` is below the supply.
    function tokenAt(Collection storage collection, Gate gate, uint256 index) internal view returns (uint256) {
        return _idOf(collection, gate, _serialAt(collection, uint32(collection.burnt + index + 1)));
    }

    function balanceOf(Collection storage collection, address holder) internal view returns (uint256) {
        return collection.lists[holder][0];
    }

    /// @dev `index` is below the holder's balance.
    function heldAt(Collection storage collection, Gate gate, address holder, uint256 index)
        internal
        view
        returns (uint256)
    {
        return _idOf(collection, gate, collection.lists[holder][index + 1]);
    }

    function _push(Collection storage collection, address holder, uint32 serial) private returns (uint32 index) {
        uint32[4_294_967_296] storage list = collection.lists[holder];
        index = ++list[0];
        list[index] = serial;
    }

    function _retire(Collection storage collection, Gate gate, uint32 position) private {
        uint32 front = ++collection.burnt;
        if (position == front) return;

        uint32 serial = _serialAt(collection, front);
        collection.moved[position] = serial;
        collection.tokens[_idOf(collection, gate, serial)].position = position;
    }

    function _serialAt(Collection storage collection, uint32 position) private view returns (uint32 serial) {
        serial = collection.moved[position];
        if (serial == 0) serial = position;
    }

    function _idOf(Collection storage collection, Gate gate, uint32 serial) private view returns (uint256) {
        return LibERC721.isMirror(gate) ? collection.ids[serial] : serial;
    }
}
