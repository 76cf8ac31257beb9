// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";
import {IMetadataAdmin} from "../interfaces/IMetadataAdmin.sol";
import {ISeasonFactory} from "../interfaces/ISeasonFactory.sol";
import {Season} from "./LibSeasons.sol";

/// @title A season's name, symbol and base URI
/// @dev They are stored end to end, and their lengths share a word with the season's id. A usual season then takes
/// three words, where three Solidity strings would take six.
library LibSeasonText {
    uint256 private constant MAX_BASE_URI_LENGTH = 1024;

    function write(Season storage season, string memory name, string memory symbol, string memory baseUri) internal {
        uint256 nameLength = bytes(name).length;
        if (nameLength == 0 || nameLength > type(uint8).max || bytes(symbol).length > type(uint8).max) {
            revert ISeasonFactory.InvalidName(name, symbol);
        }
        uint256 uriLength = bytes(baseUri).length;
        if (uriLength < 2 || uriLength > MAX_BASE_URI_LENGTH || bytes(baseUri)[uriLength - 1] != "/") {
            revert IMetadataAdmin.InvalidBaseURI(baseUri);
        }

        season.nameLength = uint8(nameLength);
        season.symbolLength = uint8(bytes(symbol).length);
        season.baseUriLength = uint16(uriLength);
        // Words that a longer text left behind stay, beyond the lengths, and are never read.
        bytes memory text = bytes(string.concat(name, symbol, baseUri));
        for (uint256 start; start < text.length; start += 32) {
            season.text[start / 32] = bytes32(Bytes.slice(text, start, start + 32));
        }
    }

    function readName(Season storage season) internal view returns (string memory) {
        return _read(season, 0, season.nameLength);
    }

    function readSymbol(Season storage season) internal view returns (string memory) {
        return _read(season, season.nameLength, season.symbolLength);
    }

    function readBaseUri(Season storage season) internal view returns (string memory) {
        return _read(season, uint256(season.nameLength) + season.symbolLength, season.baseUriLength);
    }

    /// @dev The one naming rule for a token's JSON.
    function tokenUri(string memory baseUri, uint256 id) internal pure returns (string memory) {
        return string.concat(baseUri, Strings.toString(id), ".json");
    }

    function _read(Season storage season, uint256 start, uint256 length) private view returns (string memory) {
        bytes memory words;
        for (uint256 index = start / 32; index * 32 < start + length; ++index) {
            words = bytes.concat(words, season.text[index]);
        }
        return string(Bytes.slice(words, start % 32, start % 32 + length));
    }
}
