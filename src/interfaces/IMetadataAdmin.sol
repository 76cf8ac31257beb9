// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

/// @title Moving and freezing a season's metadata
interface IMetadataAdmin {
    /// @notice The season's metadata is now at `baseUri`.
    event BaseURIChanged(uint256 indexed seasonId, string baseUri);
    /// @notice The season's metadata location will never change again.
    event MetadataFrozen(uint256 indexed seasonId);

    /// @notice A base URI has 2 to 1,024 bytes and ends in exactly one slash.
    error InvalidBaseURI(string baseUri);
    /// @notice The season's metadata was frozen for good.
    error MetadataIsFrozen(uint256 seasonId);
    /// @notice The range ends before it starts.
    error InvalidRange(uint256 fromId, uint256 toId);

    /// @notice Points a season at another metadata folder. Operator or owner.
    /// @dev The season emits `ContractURIUpdated`, and `URI` for its first 256 tokens. Use `announceURIs` for the rest.
    function setBaseURI(uint256 seasonId, string calldata baseUri) external;

    /// @notice Has the season emit `URI` for the ids from `fromId` to `toId`, both included, so that marketplaces
    /// read them again. Anyone may call it: it changes nothing, and can only tell the truth.
    function announceURIs(uint256 seasonId, uint256 fromId, uint256 toId) external;

    /// @notice Fixes a season's metadata location for good. Operator or owner.
    function freezeMetadata(uint256 seasonId) external;
}
