// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {TokenSet} from "../interfaces/SeasonTypes.sol";
import {Gate, LibGate} from "./LibGate.sol";
import {LibSeasonText} from "./LibSeasonText.sol";
import {LibSeasons, Season} from "./LibSeasons.sol";
import {LibSets} from "./LibSets.sol";

/// @title A season as `getSeason` gives it
/// @dev The structs encode as `SeasonSettings` and `SeasonInfo` do. They have numbers in place of the enums, since
/// Solidity reverts on encoding a kind or a rule that a later cut brought.
library LibSeasonInfo {
    struct Settings {
        string name;
        string symbol;
        string baseUri;
        uint32 firstId;
        uint32 tokenCount;
        uint8 rule;
        address signer;
        bytes32 allowlistRoot;
        uint64 opens;
        uint64 closes;
        bool transferable;
        address royaltyReceiver;
        uint16 royaltyBps;
        TokenSet[] sets;
    }

    struct Info {
        uint256 seasonId;
        address season;
        uint8 kind;
        bool closed;
        bool frozen;
        Settings settings;
    }

    function read(uint256 seasonId) internal view returns (Info memory) {
        address location = LibSeasons.addressOf(seasonId);
        Season storage season = LibSeasons.get(location);
        return Info(seasonId, location, LibSeasons.kindNumber(season), season.closed, season.frozen, _settings(season));
    }

    function _settings(Season storage season) private view returns (Settings memory settings) {
        Gate gate = season.gate.load();
        settings.name = LibSeasonText.readName(season);
        settings.symbol = LibSeasonText.readSymbol(season);
        settings.baseUri = LibSeasonText.readBaseUri(season);
        settings.firstId = uint32(gate.firstId());
        settings.tokenCount = uint32(gate.lastId() - gate.firstId() + 1);
        settings.rule = gate.ruleNumber();
        settings.signer = gate.signer();
        settings.allowlistRoot = season.allowlistRoot;
        settings.opens = gate.opens();
        settings.closes = gate.closes();
        settings.transferable = gate.has(LibGate.TRANSFERABLE);
        settings.royaltyReceiver = season.royaltyReceiver;
        settings.royaltyBps = season.royaltyBps;
        settings.sets = LibSets.read(season);
    }
}
