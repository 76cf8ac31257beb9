// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {SeasonKind, SeasonSettings} from "../../interfaces/SeasonTypes.sol";

/// @title What the `onchain` module adds at the diamond's address
/// @dev A season's art and JSON are one string of bytes, cut into chunks. One more chunk lists their hashes, and its own
/// hash is the `content`. So a `content` stands for exactly one string, whoever uploads it.
interface IOnchainModule {
    /// @notice The bytes with this hash are the code of `chunk`, after its first byte.
    event ChunkStored(bytes32 indexed hash, address chunk);
    /// @notice The season's URIs now come from this content. Zero: from its base URI again.
    event ContentSet(uint256 indexed seasonId, bytes32 content);
    /// @notice The token has reached this level.
    event LevelRaised(uint256 indexed seasonId, uint256 indexed id, uint256 level);
    /// @notice The token's holder chose the level that it shows. Zero: whichever it has reached.
    event LevelShown(uint256 indexed seasonId, uint256 indexed id, uint256 level);

    /// @notice A chunk has at most `max` bytes.
    error ChunkTooLarge(uint256 size, uint256 max);
    /// @notice The content needs a chunk that nobody has stored.
    error ChunkMissing(bytes32 hash);
    /// @notice The content is not in the format that `LibDocuments` reads.
    error InvalidContent();
    /// @notice The content is of another format, or for other ids than the season has.
    error ContentDoesNotFit(uint256 format, uint256 firstId, uint256 tokenCount);
    /// @notice The base URI of a season on chain names its content, as `expected` does.
    error WrongContentURI(string expected);
    /// @notice Only `setContent` gives a season a base URI that starts with `onchain://`.
    error ReservedBaseURI(string baseUri);

    /// @notice Stores up to 24,575 bytes as a contract's code, unless they are there already. Anyone may call it: a chunk
    /// is found only by its hash, and means nothing until an operator names that.
    function storeChunk(bytes calldata data) external;

    /// @notice `createSeason`, or `createERC721Season` for its kinds, with metadata on chain. Operator or owner.
    /// @dev It reverts unless every chunk is there. It does not read the documents: the operator vouches for them.
    /// @param settings Its base URI is `onchain://`, `content` in lower-case hex with `0x`, and a slash.
    /// @param edition As in `createSeason`. The season's address follows from this and `content`.
    /// @param kind Any but a mirror. ERC-721 needs the `erc721` module.
    /// @param content The hash of the list of chunks.
    function createOnchainSeason(SeasonSettings calldata settings, uint256 edition, SeasonKind kind, bytes32 content)
        external
        returns (uint256 seasonId, address season);

    /// @notice Gives a season other content, or moves it on chain. Levels stay. Operator or owner.
    /// @dev It emits `BaseURIChanged`, and the season `ContractURIUpdated`. No `URI` is emitted, since a few of those can
    /// fill a transaction: follow it with `announceURIs`.
    function setContent(uint256 seasonId, bytes32 content) external;

    /// @notice Where the chunk with this hash is, or zero.
    function chunkAddress(bytes32 hash) external view returns (address);

    /// @notice A season's content, or zero if its metadata is not on chain.
    function contentOf(uint256 seasonId) external view returns (bytes32);

    /// @notice How many seasons need this module.
    function onchainSeasonCount() external view returns (uint256);
}
