// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

/// @title The system-wide pause
/// @dev It stops mints, airdrops, transfers and burns in every season. Reads, approvals, settings and cuts go on.
interface IPause {
    /// @notice `account` paused the system.
    event Paused(address account);
    /// @notice `account` ended the pause.
    event Unpaused(address account);

    /// @notice The system is not paused.
    error SystemNotPaused();

    /// @notice Stops every token from moving. Guardian or owner.
    function pause() external;

    /// @notice Ends the pause. Guardian or owner.
    function unpause() external;

    /// @notice Whether the system is paused.
    function paused() external view returns (bool);
}
