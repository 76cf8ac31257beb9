// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {Base64} from "@openzeppelin/contracts/utils/Base64.sol";
import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";
import {Gate} from "../../../libraries/LibGate.sol";
import {IOnchainModule} from "../IOnchainModule.sol";
import {LibChunks} from "./LibChunks.sol";

/// @title Putting a content's JSON documents together
/// @dev Nothing is parsed or escaped here: that was done before the content was hashed. A content is made of bytes and
/// of entries. An entry has a 4-byte number, and then the 3-byte offset and 3-byte length of a span.
/// - The content starts with a header, whose three numbers are the format, the first id and the number of tokens.
/// - An entry for each document follows: the collection, `season.json`, and the tokens. Its span holds stages.
/// - A stage's number is the level from which it applies, in ascending order. Its span holds parts.
/// - A part is the level in decimal, the base64 of the parts in its span, or else its span as it is.
library LibDocuments {
    struct Entry {
        uint32 number;
        uint24 offset;
        uint24 length;
    }

    uint256 private constant FORMAT = 1;
    uint256 private constant ENTRY_SIZE = 10;
    uint256 private constant COLLECTION = 1;
    uint256 private constant FIRST_TOKEN = 3;
    uint256 private constant LEVEL_PART = 1;
    uint256 private constant BASE64_PART = 2;

    function enforceFits(bytes32 content, Gate gate) internal view {
        Entry memory header = _tableEntry(content, 0);
        if (
            header.number != FORMAT || header.offset != gate.firstId()
                || header.length != gate.lastId() - gate.firstId() + 1
        ) revert IOnchainModule.ContentDoesNotFit(header.number, header.offset, header.length);
    }

    function collectionUri(bytes32 content) internal view returns (string memory) {
        return _uri(content, COLLECTION, 1);
    }

    /// @dev The caller sees that the season has this artwork.
    function artworkUri(bytes32 content, Gate gate, uint256 id, uint256 level) internal view returns (string memory) {
        return _uri(content, FIRST_TOKEN + id - gate.firstId(), level);
    }

    /// @dev The prefix is not the content's, so no content can make a link of another kind.
    function _uri(bytes32 content, uint256 document, uint256 level) private view returns (string memory) {
        Entry[] memory stages = _entries(content, _tableEntry(content, document));
        for (uint256 left = stages.length; left > 0; --left) {
            Entry memory stage = stages[left - 1];
            if (stage.number > level) continue;
            return string.concat("data:application/json;base64,", _base64(content, stage, Strings.toString(level)));
        }
        revert IOnchainModule.InvalidContent();
    }

    function _base64(bytes32 content, Entry memory list, string memory level) private view returns (string memory) {
        Entry[] memory parts = _entries(content, list);
        bytes[] memory pieces = new bytes[](parts.length);
        for (uint256 i; i < parts.length; ++i) {
            if (parts[i].number == LEVEL_PART) pieces[i] = bytes(level);
            else if (parts[i].number == BASE64_PART) pieces[i] = bytes(_base64(content, parts[i], level));
            else pieces[i] = LibChunks.read(content, parts[i].offset, parts[i].length);
        }
        return Base64.encode(Bytes.concat(pieces));
    }

    function _tableEntry(bytes32 content, uint256 index) private view returns (Entry memory) {
        return _decode(LibChunks.read(content, index * ENTRY_SIZE, ENTRY_SIZE));
    }

    /// @dev The entries in the span of `list`.
    function _entries(bytes32 content, Entry memory list) private view returns (Entry[] memory entries) {
        bytes memory span = LibChunks.read(content, list.offset, list.length);
        entries = new Entry[](span.length / ENTRY_SIZE);
        for (uint256 i; i < entries.length; ++i) {
            entries[i] = _decode(Bytes.slice(span, i * ENTRY_SIZE, (i + 1) * ENTRY_SIZE));
        }
    }

    function _decode(bytes memory entry) private pure returns (Entry memory) {
        uint80 packed = uint80(bytes10(entry));
        return Entry(uint32(packed >> 48), uint24(packed >> 24), uint24(packed));
    }
}
