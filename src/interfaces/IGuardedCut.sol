// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {IDiamondCut} from "./IDiamondCut.sol";

/// @title Cuts that are signed now and executed later
interface IGuardedCut {
    /// @notice Another cut was made after this one was planned.
    error StaleCut(uint256 expectedCutCount, uint256 cutCount);

    /// @notice `diamondCut`, provided that no other cut has been made since this one was planned. Owner only.
    /// @param expectedCutCount What `cutCount()` was when the cut was planned.
    /// @param cuts The changes, applied in order.
    /// @param init A contract to delegatecall afterwards, or zero for none.
    /// @param initCalldata The call to make to `init`.
    function guardedCut(
        uint256 expectedCutCount,
        IDiamondCut.FacetCut[] calldata cuts,
        address init,
        bytes calldata initCalldata
    ) external;

    /// @notice How many cuts have been made. The constructor's is the first.
    function cutCount() external view returns (uint256);

    /// @notice Whether an init with this hash of its runtime code has run.
    function initHasRun(bytes32 codeHash) external view returns (bool);
}
