// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {IBatchMint} from "../../interfaces/IBatchMint.sol";
import {IMint} from "../../interfaces/IMint.sol";
import {IMintInfo} from "../../interfaces/IMintInfo.sol";
import {IERC721Tokens} from "./IERC721Tokens.sol";

/// @title Everything that can be called at an ERC-721 season's address
/// @dev The mint functions, and those below, take the ids of artworks. Each new token emits `Transfer`, and an account
/// with code must accept it through `onERC721Received`.
interface IERC721Season is IERC721Tokens, IMint, IBatchMint, IMintInfo {
    /// @notice The token is one of a kind, and another account has minted it.
    error TokenTaken(uint256 id);
    /// @notice The range ends before it starts.
    error InvalidRange(uint256 fromId, uint256 toId);

    /// @notice An artwork's JSON, whether or not a token shows it yet.
    function uri(uint256 id) external view returns (string memory);

    /// @notice The lowest ids from `fromId` to `toId` that nobody has minted. Not for a season of editions.
    /// @param fromId The first id to look at.
    /// @param toId The last.
    /// @param limit The most ids to return. Zero, or more than 1,000, counts as 1,000.
    function unmintedIds(uint256 fromId, uint256 toId, uint256 limit) external view returns (uint256[] memory);
}
