// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Vm} from "forge-std/Vm.sol";
import {Deploy} from "../../script/Deploy.s.sol";
import {IDiamondCut} from "../../src/interfaces/IDiamondCut.sol";
import {IStoa} from "../../src/interfaces/IStoa.sol";
import {Cuts} from "../utils/Cuts.sol";

/// @title Cuts any diamond over to the current build
library Upgrade {
    Vm private constant VM = Vm(address(uint160(uint256(keccak256("hevm cheat code")))));

    /// @dev Deploys every facet again, and replaces or adds each selector in one cut. A version that needs an init
    /// passes it here.
    function toCurrentBuild(IStoa stoa, Deploy deployer) internal {
        IDiamondCut.FacetCut[] memory facets = deployer.deployFacets();
        uint256 count;
        for (uint256 i; i < facets.length; ++i) {
            count += facets[i].functionSelectors.length;
        }

        IDiamondCut.FacetCut[] memory cuts = new IDiamondCut.FacetCut[](count);
        for (uint256 i; i < facets.length; ++i) {
            for (uint256 j; j < facets[i].functionSelectors.length; ++j) {
                (address facet, bytes4 selector) = (facets[i].facetAddress, facets[i].functionSelectors[j]);
                bool isNew = stoa.facetAddress(selector) == address(0);
                cuts[--count] = (isNew ? Cuts.add(facet, selector) : Cuts.replace(facet, selector))[0];
            }
        }

        address[] memory old = stoa.facetAddresses();
        VM.prank(stoa.owner());
        stoa.diamondCut(cuts, address(0), "");
        // An old facet that is still routed now fails, and cannot go unnoticed.
        for (uint256 i; i < old.length; ++i) {
            VM.etch(old[i], hex"fe");
        }
    }
}
