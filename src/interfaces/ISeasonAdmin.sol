// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

/// @title Running seasons
/// @dev Every function is for an operator or the owner. A closed season refuses all but `setRoyalty`.
interface ISeasonAdmin {
    /// @notice This season now takes the mints.
    event CurrentSeasonChanged(uint256 indexed seasonId, address indexed season);
    /// @notice The season will never mint again.
    event SeasonClosed(uint256 indexed seasonId);
    /// @notice Only vouchers of `signer` are good from now on.
    event SignerChanged(uint256 indexed seasonId, address signer);
    /// @notice Only proofs against `root` are good from now on.
    event AllowlistRootChanged(uint256 indexed seasonId, bytes32 root);
    /// @notice The season's opening and closing times changed.
    event MintWindowChanged(uint256 indexed seasonId, uint64 opens, uint64 closes);
    /// @notice The season's royalty changed.
    event RoyaltyChanged(uint256 indexed seasonId, address receiver, uint16 bps);

    /// @notice A voucher season needs a signer.
    error MissingSigner();
    /// @notice An allowlist season needs a root.
    error MissingAllowlistRoot();
    /// @notice The window does not end after it starts, or a time is not below 2^32.
    error InvalidMintWindow(uint64 opens, uint64 closes);
    /// @notice The royalty is above 10,000 or has no receiver.
    error InvalidRoyalty(address receiver, uint16 bps);

    /// @notice Makes a season the one that takes mints.
    function setCurrentSeason(uint256 seasonId) external;

    /// @notice Ends a season's minting for good. Its tokens stay, and move as before.
    /// @dev If it is current it stays so, and nothing mints until another season is made current.
    function closeSeason(uint256 seasonId) external;

    /// @notice Replaces a voucher season's signer. Unused vouchers of the old signer stop working.
    /// @param seasonId The season.
    /// @param signer A key's address, an EIP-7702 account or an ERC-1271 contract.
    function setSigner(uint256 seasonId, address signer) external;

    /// @notice Replaces an allowlist season's Merkle root.
    function setAllowlistRoot(uint256 seasonId, bytes32 root) external;

    /// @notice Allows mints from `opens` up to, but not at, `closes`. Zero means no limit on that side.
    function setMintWindow(uint256 seasonId, uint64 opens, uint64 closes) external;

    /// @notice Sets the ERC-2981 royalty of all the season's tokens, in hundredths of a percent.
    function setRoyalty(uint256 seasonId, address receiver, uint16 bps) external;
}
