// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Slots} from "../utils/Slots.sol";
import {InvariantBase} from "./InvariantBase.sol";
import {SeasonModel} from "./Model.sol";
import {Breach} from "./Monitor.sol";
import {baseUriOf, settingsOf} from "./World.sol";

abstract contract SeasonInvariants is InvariantBase {
    function invariant_20_SeasonIdsAndAddressesNeverChange() public view {
        assertEq(stoa.seasonCount(), model.seasonCount(), "seasonCount");
        for (uint256 seasonId = model.seasonCount(); seasonId > 0; --seasonId) {
            assertEq(stoa.seasonAddress(seasonId), address(_season(seasonId)), "seasonAddress");
            assertEq(stoa.seasonIdOf(address(_season(seasonId))), seasonId, "seasonIdOf");
        }
    }

    function invariant_21_SettingsChangeOnlyThroughTheirOwnSetter() public view {
        for (uint256 seasonId = model.seasonCount(); seasonId > 0; --seasonId) {
            assertEq(
                abi.encode(stoa.getSeason(seasonId).settings),
                abi.encode(settingsOf(model.season(seasonId))),
                "settings"
            );
        }
    }

    function invariant_22_ClosedIsForEver() public view {
        _assertNever(Breach.MintAfterClose, "a closed season minted");
        for (uint256 seasonId = model.seasonCount(); seasonId > 0; --seasonId) {
            if (model.season(seasonId).closed) assertTrue(stoa.getSeason(seasonId).closed, "reopened");
        }
    }

    function invariant_23_FrozenIsForEver() public view {
        for (uint256 seasonId = model.seasonCount(); seasonId > 0; --seasonId) {
            SeasonModel memory season = model.season(seasonId);
            if (!season.frozen) continue;
            assertTrue(stoa.getSeason(seasonId).frozen, "thawed");
            assertEq(_season(seasonId).uri(1), string.concat(baseUriOf(season.uriVersion), "1.json"), "moved");
        }
    }

    function invariant_24_AUriEqualsItsLatestAnnouncement() public view {
        for (uint256 seasonId = model.seasonCount(); seasonId > 0; --seasonId) {
            SeasonModel memory season = model.season(seasonId);
            if (season.uriVersion == 0) continue;
            for (uint256 id = season.firstId; id <= season.lastId; id += season.lastId - season.firstId) {
                assertEq(keccak256(bytes(_season(seasonId).uri(id))), monitor.announcedUriHash(seasonId, id), "uri");
            }
        }
    }

    function invariant_25_TheLiveFlagFollowsCurrentClosedAndPaused() public view {
        (uint256 current,) = stoa.currentSeason();
        for (uint256 seasonId = model.seasonCount(); seasonId > 0; --seasonId) {
            uint256 gate = uint256(vm.load(address(stoa), bytes32(Slots.season(address(_season(seasonId))))));
            bool live = seasonId == current && !stoa.paused() && !stoa.getSeason(seasonId).closed;
            assertEq((gate >> 248) & 8 != 0, live, "the live flag");
        }
    }
}
