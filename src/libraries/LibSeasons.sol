// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {ISeasonErrors} from "../interfaces/ISeasonErrors.sol";
import {MintRule, SeasonKind} from "../interfaces/SeasonTypes.sol";
import {StoredGate} from "./LibGate.sol";

/// @notice One season's settings. It is only ever a mapping's value, so a later version can append to it.
/// @param nameLength This and the five fields after it hold the name, symbol and base URI. See `LibSeasonText`.
/// @param setBounds Each set's first and last token. See `LibSets`.
struct Season {
    StoredGate gate;
    uint32 id;
    SeasonKind kind;
    bool closed;
    bool frozen;
    uint16 setCount;
    uint8 nameLength;
    uint8 symbolLength;
    uint16 pathLength;
    bool onIpfs;
    bytes18 textHead;
    mapping(uint256 index => bytes32) textTail;
    uint16[512] setBounds;
    bytes32 allowlistRoot;
    address royaltyReceiver;
    uint16 royaltyBps;
}

/// @title The seasons, and how to find one
library LibSeasons {
    /// @dev Seasons are keyed by address because a call from a season brings nothing else.
    /// @param formerImplementations See `LibSeasonAddress`.
    /// @custom:storage-location erc8042:stoa.seasons
    struct Layout {
        address current;
        uint32 count;
        bool paused;
        mapping(address season => Season) seasons;
        mapping(uint256 seasonId => address) addresses;
        mapping(SeasonKind kind => address) implementations;
        mapping(SeasonKind kind => mapping(bytes4 interfaceId => bool)) interfaces;
        address[] formerImplementations;
    }

    bytes32 private constant SLOT = keccak256("stoa.seasons");

    /// @dev All zeros where the address is not a season.
    function get(address season) internal view returns (Season storage) {
        return state().seasons[season];
    }

    function isSeason(address account) internal view returns (bool) {
        return !get(account).gate.load().hasRule(MintRule.None);
    }

    function addressOf(uint256 seasonId) internal view returns (address season) {
        season = state().addresses[seasonId];
        if (season == address(0)) revert ISeasonErrors.UnknownSeason(seasonId, state().count);
    }

    function byId(uint256 seasonId) internal view returns (Season storage) {
        return get(addressOf(seasonId));
    }

    /// @dev Solidity reverts where it uses an enum's value that this build does not know, but not where it copies one.
    function kindNumber(Season storage season) internal view returns (uint8 value) {
        SeasonKind kind = season.kind;
        assembly ("memory-safe") {
            value := kind
        }
    }

    /// @dev Whether seasons of this one's kind claim the interface, even if a later cut brought that kind.
    function claims(Season storage season, bytes4 interfaceId) internal view returns (bool) {
        return _interfaces()[kindNumber(season)][interfaceId];
    }

    function enforceNotClosed(Season storage season) internal view {
        if (season.closed) revert ISeasonErrors.SeasonIsClosed(season.id);
    }

    function state() internal pure returns (Layout storage s) {
        bytes32 slot = SLOT;
        assembly ("memory-safe") {
            s.slot := slot
        }
    }

    /// @dev `Layout.interfaces`, with a number for its key.
    function _interfaces() private view returns (mapping(uint8 => mapping(bytes4 => bool)) storage byNumber) {
        mapping(SeasonKind => mapping(bytes4 => bool)) storage byKind = state().interfaces;
        assembly ("memory-safe") {
            byNumber.slot := byKind.slot
        }
    }
}
