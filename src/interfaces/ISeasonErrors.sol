// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {MintRule} from "./SeasonTypes.sol";

/// @title Refusals that several facets share
interface ISeasonErrors {
    /// @notice This function answers only at the address of a season that this diamond created.
    error NotASeason(address caller);
    /// @notice Season ids run from 1 to `seasonCount`.
    error UnknownSeason(uint256 seasonId, uint256 seasonCount);
    /// @notice The season's ids run from `firstId` to `lastId`.
    error UnknownToken(uint256 id, uint256 firstId, uint256 lastId);
    /// @notice The season was closed for good.
    error SeasonIsClosed(uint256 seasonId);
    /// @notice The system is paused.
    error SystemPaused();
    /// @notice Only season `currentSeasonId` takes mints.
    error SeasonNotCurrent(uint256 seasonId, uint256 currentSeasonId);
    /// @notice Minting starts at `opens`.
    error MintNotOpenYet(uint256 opens);
    /// @notice Minting ended at `closes`.
    error MintEnded(uint256 closes);
    /// @notice The call or setting belongs to the rule `needed`, and the season has `rule`.
    error WrongMintRule(MintRule rule, MintRule needed);
    /// @notice The function is for seasons of another kind.
    error WrongSeasonKind();
}
