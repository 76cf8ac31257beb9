// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {SeasonInfo} from "./SeasonTypes.sol";

/// @title Reading seasons
interface ISeasonStorage {
    /// @notice How many seasons there are. Their ids run from 1 to this.
    function seasonCount() external view returns (uint256);

    /// @notice A season's address. Reverts for an unknown id.
    function seasonAddress(uint256 seasonId) external view returns (address);

    /// @notice A season's id, or zero if the address is not a season of this diamond.
    function seasonIdOf(address season) external view returns (uint256);

    /// @notice The only season that can take mints. Zeros before the first is created.
    function currentSeason() external view returns (uint256 seasonId, address season);

    /// @notice A season's settings and state. Reverts for an unknown id.
    function getSeason(uint256 seasonId) external view returns (SeasonInfo memory);

    /// @notice Up to `limit` seasons in order, starting at id `fromSeason`.
    /// @param fromSeason Zero counts as 1.
    /// @param limit Zero means all.
    function getSeasons(uint256 fromSeason, uint256 limit) external view returns (SeasonInfo[] memory);
}
