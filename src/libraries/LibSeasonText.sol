// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";
import {IMetadataAdmin} from "../interfaces/IMetadataAdmin.sol";
import {ISeasonFactory} from "../interfaces/ISeasonFactory.sol";
import {Season} from "./LibSeasons.sol";

/// @title A season's name, symbol and base URI
/// @dev Name, symbol and path are stored end to end, where the path is the base URI without its last slash and without
/// `ipfs://`. The text starts in the spare bytes of the word that holds the season's id. A usual season then takes two
/// or three more words, where three Solidity strings would take six.
library LibSeasonText {
    uint256 private constant MAX_BASE_URI_LENGTH = 1024;
    bytes7 private constant IPFS = "ipfs://";
    /// @dev The width of `textHead`.
    uint256 private constant HEAD = 18;

    function write(Season storage season, string memory name, string memory symbol, string calldata baseUri) internal {
        enforceNames(name, symbol);
        bytes calldata path = bytes(baseUri);
        uint256 size = path.length;
        // Two slashes at the end are what an empty CID leaves: `ipfs://`.
        if (size < 2 || size > MAX_BASE_URI_LENGTH || path[size - 1] != "/" || path[size - 2] == "/") {
            revert IMetadataAdmin.InvalidBaseURI(baseUri);
        }

        path = path[:size - 1];
        bool onIpfs = bytes7(path) == IPFS;
        if (onIpfs) path = path[IPFS.length:];
        writeChecked(season, name, symbol, path, onIpfs);
    }

    function writeChecked(
        Season storage season,
        string memory name,
        string memory symbol,
        bytes memory path,
        bool onIpfs
    ) internal {
        bytes memory text = bytes.concat(bytes(name), bytes(symbol), path);
        season.nameLength = uint8(bytes(name).length);
        season.symbolLength = uint8(bytes(symbol).length);
        season.pathLength = uint16(path.length);
        season.onIpfs = onIpfs;
        season.textHead = bytes18(text);
        // Words that a longer text left behind stay, beyond the lengths, and are never read.
        for (uint256 start = HEAD; start < text.length; start += 32) {
            season.textTail[start / 32] = bytes32(Bytes.slice(text, start));
        }
    }

    function readName(Season storage season) internal view returns (string memory) {
        return _read(season, 0, season.nameLength);
    }

    function readSymbol(Season storage season) internal view returns (string memory) {
        return _read(season, season.nameLength, season.symbolLength);
    }

    function readBaseUri(Season storage season) internal view returns (string memory) {
        string memory path = _read(season, uint256(season.nameLength) + season.symbolLength, season.pathLength);
        return string.concat(season.onIpfs ? "ipfs://" : "", path, "/");
    }

    function enforceNames(string memory name, string memory symbol) internal pure {
        if (bytes(name).length == 0 || bytes(name).length > type(uint8).max || bytes(symbol).length > type(uint8).max) {
            revert ISeasonFactory.InvalidName(name, symbol);
        }
    }

    /// @dev The one naming rule for a token's JSON.
    function tokenUri(string memory baseUri, uint256 id) internal pure returns (string memory) {
        return string.concat(baseUri, Strings.toString(id), ".json");
    }

    function _read(Season storage season, uint256 start, uint256 length) private view returns (string memory) {
        bytes memory text = bytes.concat(season.textHead);
        for (uint256 index; text.length < start + length; ++index) {
            text = bytes.concat(text, season.textTail[index]);
        }
        return string(Bytes.slice(text, start, start + length));
    }
}
