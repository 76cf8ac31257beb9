// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

/// @title Levels, at the address of a season whose metadata is on chain
/// @dev Every id is a token's. In ERC-1155 each of the season's ids has a level, minted or not, which its holders share.
/// An ERC-721 token has one only while it exists. A pause stops both writes. The diamond emits the events.
interface IOnchainSeason {
    /// @notice Only a season whose metadata is on chain has levels.
    error NotOnchain(uint256 seasonId);
    /// @notice Only a season under the voucher rule has a signer.
    error NoLevelSigner(uint256 seasonId);
    /// @notice A level only rises.
    error LevelNotHigher(uint256 id, uint256 level, uint256 reached);
    /// @notice No level is above `max`.
    error LevelTooHigh(uint256 level, uint256 max);
    /// @notice The signature was good until `deadline`.
    error LevelExpired(uint256 deadline);
    /// @notice `signer` did not sign this level for this chain, season, token and deadline.
    error InvalidLevelSignature(address signer);
    /// @notice Only its holder chooses what a token shows.
    error NotTokenHolder(uint256 id, address account);
    /// @notice A token shows only a level that it has reached.
    error LevelNotReached(uint256 id, uint256 level, uint256 reached);

    /// @notice Raises a token to any higher level. Anyone may send it. A freeze ends this, and closing does not.
    /// @dev The season emits `URI` with the whole new URI, or ERC-4906's `MetadataUpdate`.
    /// @param id The token.
    /// @param level Below 2^32.
    /// @param deadline The last second at which the signature is good.
    /// @param signature The season's signer's, of EIP-712 `Level(uint256 id,uint256 level,uint256 deadline)`.
    function raiseLevel(uint256 id, uint256 level, uint256 deadline, bytes calldata signature) external;

    /// @notice Has an ERC-721 token show a level that it has reached. For its holder.
    /// @dev The choice outlasts raises and transfers. Zero, or the level reached, ends it.
    function showLevel(uint256 id, uint256 level) external;

    /// @notice The level that a token has reached, from 1.
    function levelOf(uint256 id) external view returns (uint256);

    /// @notice The level that its URI shows.
    function shownLevelOf(uint256 id) external view returns (uint256);
}
