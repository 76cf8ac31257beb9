// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {EIP7702Utils} from "@openzeppelin/contracts/account/utils/EIP7702Utils.sol";
import {IERC1155Receiver} from "@openzeppelin/contracts/token/ERC1155/IERC1155Receiver.sol";
import {IERC721Receiver} from "@openzeppelin/contracts/token/ERC721/IERC721Receiver.sol";
import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {IDiamondCut} from "../interfaces/IDiamondCut.sol";
import {LibDiamond} from "./LibDiamond.sol";

/// @title The one path by which routing changes
library LibCut {
    /// @dev The caller checks access.
    function cut(IDiamondCut.FacetCut[] memory cuts, address init, bytes memory initCalldata) internal {
        for (uint256 i; i < cuts.length; ++i) {
            _apply(cuts[i]);
        }
        ++LibDiamond.state().cutCount;
        emit IDiamondCut.DiamondCut(cuts, init, initCalldata);
        if (init != address(0)) _runInit(init, initCalldata);
    }

    /// @dev The first line of every init, so that it cannot be called directly, nor as a routed function.
    function enforceInCut() internal view {
        if (!LibDiamond.state().initIsRunning) revert IDiamondCut.NotInCut();
    }

    function _apply(IDiamondCut.FacetCut memory change) private {
        address facet = change.facetAddress;
        if (change.functionSelectors.length == 0) revert IDiamondCut.NoSelectors(facet);
        if (change.action != IDiamondCut.FacetCutAction.Remove) _enforceCode(facet);
        else if (facet != address(0)) revert IDiamondCut.RemovalNamesFacet(facet);

        for (uint256 i; i < change.functionSelectors.length; ++i) {
            bytes4 selector = change.functionSelectors[i];
            if (change.action == IDiamondCut.FacetCutAction.Add) _add(selector, facet);
            else if (change.action == IDiamondCut.FacetCutAction.Replace) _replace(selector, facet);
            else _remove(selector);
        }
    }

    function _add(bytes4 selector, address facet) private {
        _enforceNoHook(selector);
        LibDiamond.Layout storage s = LibDiamond.state();
        address current = s.routes[selector].facet;
        if (current != address(0)) revert IDiamondCut.SelectorClash(selector, current);

        // There are only 2^32 selectors, so a position fits.
        s.routes[selector] = LibDiamond.Route(facet, uint32(s.selectors.length));
        s.selectors.push(selector);
    }

    function _replace(bytes4 selector, address facet) private {
        _enforceNoHook(selector);
        LibDiamond.Route storage route = LibDiamond.state().routes[selector];
        if (route.facet == address(0)) revert IDiamondCut.FunctionNotFound(selector);
        if (route.facet == facet) revert IDiamondCut.ReplacementIsSame(selector, facet);

        route.facet = facet;
    }

    function _remove(bytes4 selector) private {
        LibDiamond.Layout storage s = LibDiamond.state();
        LibDiamond.Route memory route = s.routes[selector];
        if (route.facet == address(0)) revert IDiamondCut.FunctionNotFound(selector);
        if (selector == IDiamondCut.diamondCut.selector) revert IDiamondCut.CannotRemoveDiamondCut();

        // The last selector fills the gap. It may be the removed one, so the route is deleted afterwards.
        bytes4 last = s.selectors[s.selectors.length - 1];
        s.selectors[route.position] = last;
        s.routes[last].position = route.position;
        s.selectors.pop();
        delete s.routes[selector];
    }

    function _runInit(address init, bytes memory initCalldata) private {
        LibDiamond.Layout storage s = LibDiamond.state();
        _enforceCode(init);
        if (s.initHasRun[init.codehash]) revert IDiamondCut.InitAlreadyRan(init);

        s.initHasRun[init.codehash] = true;
        s.initIsRunning = true;
        if (!LowLevelCall.delegatecallNoReturn(init, initCalldata)) {
            if (LowLevelCall.returnDataSize() == 0) revert IDiamondCut.InitFailed(init);
            LowLevelCall.bubbleRevert();
        }
        s.initIsRunning = false;
    }

    function _enforceNoHook(bytes4 selector) private pure {
        if (
            selector == IERC1155Receiver.onERC1155Received.selector
                || selector == IERC1155Receiver.onERC1155BatchReceived.selector
                || selector == IERC721Receiver.onERC721Received.selector
        ) revert IDiamondCut.CannotRouteReceiverHook(selector);
    }

    /// @dev A route to the diamond itself would loop until the gas ran out. An EIP-7702 account has code, but its
    /// key can swap that without a cut.
    function _enforceCode(address target) private view {
        if (target.code.length == 0 || target == address(this) || EIP7702Utils.fetchDelegate(target) != address(0)) {
            revert IDiamondCut.InvalidCode(target);
        }
    }
}
