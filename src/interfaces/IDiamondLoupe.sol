// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

/// @title ERC-2535 loupe
/// @dev The lists have no fixed order, and are meant to be read off chain.
interface IDiamondLoupe {
    struct Facet {
        address facetAddress;
        bytes4[] functionSelectors;
    }

    /// @notice Every facet, with the selectors that it serves.
    function facets() external view returns (Facet[] memory);

    /// @notice The selectors that `facet` serves.
    function facetFunctionSelectors(address facet) external view returns (bytes4[] memory);

    /// @notice Every facet that serves a selector.
    function facetAddresses() external view returns (address[] memory);

    /// @notice The facet that serves `selector`, or zero.
    function facetAddress(bytes4 selector) external view returns (address);
}
