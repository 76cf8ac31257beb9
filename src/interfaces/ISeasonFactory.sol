// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {SeasonKind, SeasonSettings} from "./SeasonTypes.sol";

/// @title Creating seasons
interface ISeasonFactory {
    /// @notice A season was created. Its settings are announced here alone, until one of them changes.
    event SeasonCreated(uint256 indexed seasonId, address indexed season, SeasonKind kind, SeasonSettings settings);
    /// @notice New seasons of this kind are clones of `implementation`.
    event SeasonImplementationSet(SeasonKind indexed kind, address implementation);

    /// @notice This edition of this metadata location is season `seasonId` already.
    error SeasonExists(uint256 seasonId, address season);
    /// @notice A name has 1 to 255 bytes, and a symbol at most 255.
    error InvalidName(string name, string symbol);
    /// @notice Ids start at 0 or 1, and a season has 1 to 65,536 tokens.
    error InvalidTokenRange(uint256 firstId, uint256 tokenCount);
    /// @notice A season needs a mint rule.
    error MissingMintRule();
    /// @notice A season has at most 256 sets.
    error TooManySets(uint256 count);
    /// @notice A set ends before it starts, or reaches outside the season's ids.
    error InvalidSet(uint256 index, uint256 from, uint256 to);
    /// @notice A set starts at or before the end of the one listed before it.
    error SetsOverlap(uint256 index, uint256 from, uint256 previousTo);

    /// @notice Creates a season at an address of its own, and makes it current. Operator or owner.
    /// @param settings See `SeasonSettings`.
    /// @param edition Zero, unless the same `baseUri` is to be used again on purpose. A repeated call reverts.
    /// @return seasonId The next number, counting from 1.
    /// @return season What `predictSeasonAddress` gave.
    function createSeason(SeasonSettings calldata settings, uint256 edition)
        external
        returns (uint256 seasonId, address season);

    /// @notice The address that `createSeason` gives, whichever other seasons are created first.
    /// @dev It follows from these two values alone, not from the other settings. Once that season exists it
    /// is the answer for good, even if the implementation is swapped.
    function predictSeasonAddress(string calldata baseUri, uint256 edition) external view returns (address);

    /// @notice The contract that new seasons of this kind are clones of.
    function seasonImplementation(SeasonKind kind) external view returns (address);
}
