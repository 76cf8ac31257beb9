// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

/// @title Two-step ownership
/// @dev The owner may do all that a role may, and alone cuts facets and grants roles. It cannot renounce.
interface IOwnership {
    /// @notice `newOwner` may now accept ownership. Zero means that an offer was withdrawn.
    event OwnershipTransferStarted(address indexed previousOwner, address indexed newOwner);
    /// @notice The owner changed.
    event OwnershipTransferred(address indexed previousOwner, address indexed newOwner);

    /// @notice Only the owner may do this.
    error NotOwner(address caller, address owner);
    /// @notice Only the account that was offered ownership may accept it.
    error NotPendingOwner(address caller, address pendingOwner);
    /// @notice A diamond needs an owner.
    error OwnerIsZero();
    /// @notice A season, like its implementation, passes on anyone's calls, so it can hold no admin right.
    error SeasonCannotAdminister(address season);

    /// @notice Offers ownership to `newOwner`, in place of any earlier offer. Zero withdraws the offer. Owner only.
    function transferOwnership(address newOwner) external;

    /// @notice Takes the ownership that was offered to the caller. Roles stay as they are.
    function acceptOwnership() external;

    /// @notice The owner of the diamond, and so of every season.
    function owner() external view returns (address);

    /// @notice The account that may accept ownership, or zero.
    function pendingOwner() external view returns (address);
}
