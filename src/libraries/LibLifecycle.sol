// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {IPause} from "../interfaces/IPause.sol";
import {ISeasonAdmin} from "../interfaces/ISeasonAdmin.sol";
import {ISeasonErrors} from "../interfaces/ISeasonErrors.sol";
import {LibGate} from "./LibGate.sol";
import {LibSeasons, Season} from "./LibSeasons.sol";

/// @title Current, closed and paused
/// @dev Every write to these three goes through here, so that the `LIVE` flag follows them. The caller checks access.
library LibLifecycle {
    function setCurrent(address seasonAddress) internal {
        Season storage season = LibSeasons.get(seasonAddress);
        LibSeasons.enforceNotClosed(season);

        address previous = LibSeasons.state().current;
        LibSeasons.state().current = seasonAddress;
        _refreshLive(previous);
        _refreshLive(seasonAddress);
        emit ISeasonAdmin.CurrentSeasonChanged(season.id, seasonAddress);
    }

    function close(address seasonAddress) internal {
        Season storage season = LibSeasons.get(seasonAddress);
        LibSeasons.enforceNotClosed(season);

        season.closed = true;
        _refreshLive(seasonAddress);
        emit ISeasonAdmin.SeasonClosed(season.id);
    }

    function pause() internal {
        enforceNotPaused();

        _setPaused(true);
        emit IPause.Paused(msg.sender);
    }

    function unpause() internal {
        if (!LibSeasons.state().paused) revert IPause.SystemNotPaused();

        _setPaused(false);
        emit IPause.Unpaused(msg.sender);
    }

    function enforceNotPaused() internal view {
        if (LibSeasons.state().paused) revert ISeasonErrors.SystemPaused();
    }

    function _setPaused(bool paused) private {
        LibSeasons.state().paused = paused;
        _refreshLive(LibSeasons.state().current);
    }

    function _refreshLive(address seasonAddress) private {
        // Before the first season, the current one is zero.
        if (seasonAddress == address(0)) return;
        LibSeasons.Layout storage s = LibSeasons.state();
        Season storage season = s.seasons[seasonAddress];
        if (seasonAddress == s.current && !s.paused && !season.closed) season.gate.flags |= LibGate.LIVE;
        else season.gate.flags &= ~LibGate.LIVE;
    }
}
