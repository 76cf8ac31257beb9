// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

// Creates and runs seasons.
bytes32 constant OPERATOR_ROLE = keccak256("OPERATOR_ROLE");
// Pauses and unpauses.
bytes32 constant GUARDIAN_ROLE = keccak256("GUARDIAN_ROLE");

/// @title Roles
/// @dev Any role id can be granted, so that a later facet can bring a role of its own. A call that would change
/// nothing succeeds and emits nothing.
interface IRoles {
    /// @notice `account` gained `role`.
    event RoleGranted(bytes32 indexed role, address indexed account, address indexed sender);
    /// @notice `account` lost `role`.
    event RoleRevoked(bytes32 indexed role, address indexed account, address indexed sender);

    /// @notice The caller is not the owner, and lacks `role`.
    error MissingRole(address caller, bytes32 role);

    /// @notice Gives `role` to `account`. Owner only.
    function grantRole(bytes32 role, address account) external;

    /// @notice Takes `role` from `account`. Owner only.
    function revokeRole(bytes32 role, address account) external;

    /// @notice Whether `account` was granted `role`. The owner needs no grant.
    function hasRole(bytes32 role, address account) external view returns (bool);
}
