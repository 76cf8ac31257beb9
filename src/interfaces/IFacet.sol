// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

/// @title A contract that can be cut into the diamond
interface IFacet {
    /// @notice The selectors to route to this facet, packed four bytes each.
    /// @dev Called on the facet itself. It is not routed.
    function exportSelectors() external pure returns (bytes memory);
}
