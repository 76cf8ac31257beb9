// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IDiamondCut} from "../../src/interfaces/IDiamondCut.sol";

/// @title Building cuts
library Cuts {
    function add(address facet, bytes4 selector) internal pure returns (IDiamondCut.FacetCut[] memory) {
        return single(facet, IDiamondCut.FacetCutAction.Add, selector);
    }

    function replace(address facet, bytes4 selector) internal pure returns (IDiamondCut.FacetCut[] memory) {
        return single(facet, IDiamondCut.FacetCutAction.Replace, selector);
    }

    function remove(bytes4 selector) internal pure returns (IDiamondCut.FacetCut[] memory) {
        return single(address(0), IDiamondCut.FacetCutAction.Remove, selector);
    }

    function empty() internal pure returns (IDiamondCut.FacetCut[] memory) {
        return new IDiamondCut.FacetCut[](0);
    }

    function single(address facet, IDiamondCut.FacetCutAction action, bytes4 selector)
        internal
        pure
        returns (IDiamondCut.FacetCut[] memory)
    {
        bytes4[] memory selectors = new bytes4[](1);
        selectors[0] = selector;
        return many(facet, action, selectors);
    }

    function many(address facet, IDiamondCut.FacetCutAction action, bytes4[] memory selectors)
        internal
        pure
        returns (IDiamondCut.FacetCut[] memory cuts)
    {
        cuts = new IDiamondCut.FacetCut[](1);
        cuts[0] = IDiamondCut.FacetCut(facet, action, selectors);
    }
}
