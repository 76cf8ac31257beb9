// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

/// @title ERC-2535 cuts
interface IDiamondCut {
    enum FacetCutAction {
        Add,
        Replace,
        Remove
    }

    /// @notice One change of routing. A removal names the zero address as its facet.
    struct FacetCut {
        address facetAddress;
        FacetCutAction action;
        bytes4[] functionSelectors;
    }

    /// @notice Routing changed, in the constructor or in a cut.
    event DiamondCut(FacetCut[] cuts, address init, bytes initCalldata);

    /// @notice No facet serves this selector.
    error FunctionNotFound(bytes4 selector);
    /// @notice A change lists no selectors.
    error NoSelectors(address facet);
    /// @notice A facet or an init has no code, is an EIP-7702 account, or is the diamond itself.
    error InvalidCode(address target);
    /// @notice The selector to add is served by `facet` already.
    error SelectorClash(bytes4 selector, address facet);
    /// @notice The selector to replace is served by that very facet already.
    error ReplacementIsSame(bytes4 selector, address facet);
    /// @notice A removal names a facet.
    error RemovalNamesFacet(address facet);
    /// @notice Without `diamondCut` the diamond could never be changed again.
    error CannotRemoveDiamondCut();
    /// @notice A season calls a token receiver's hook in its own name, with last bytes that a sender chose. A facet
    /// would take those for the season's caller.
    error CannotRouteReceiverHook(bytes4 selector);
    /// @notice An init with this code has run on this diamond before.
    error InitAlreadyRan(address init);
    /// @notice An init was called other than as the init of a cut.
    error NotInCut();
    /// @notice The init reverted without a reason.
    error InitFailed(address init);

    /// @notice Adds, replaces and removes functions, then runs an init. Owner only.
    /// @dev An init is known by the hash of its code, and runs once on a diamond, whatever its arguments.
    /// @param cuts The changes, applied in order.
    /// @param init A contract to delegatecall afterwards, or zero for none.
    /// @param initCalldata The call to make to `init`.
    function diamondCut(FacetCut[] calldata cuts, address init, bytes calldata initCalldata) external;
}
