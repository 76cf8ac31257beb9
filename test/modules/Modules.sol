// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Vm} from "forge-std/Vm.sol";
import {Deploy} from "../../script/Deploy.s.sol";
import {IDiamondCut} from "../../src/interfaces/IDiamondCut.sol";
import {IStoa} from "../../src/interfaces/IStoa.sol";
import {Cuts} from "../utils/Cuts.sol";

/// @title Cuts modules into a diamond, from their manifests
library Modules {
    Vm private constant VM = Vm(address(uint160(uint256(keccak256("hevm cheat code")))));

    function add(IStoa stoa, Deploy deployer, string memory name) internal {
        string memory manifest = VM.readFile(string.concat("src/modules/", name, "/module.json"));
        string[] memory files = VM.parseJsonStringArray(manifest, ".facets");
        for (uint256 i; i < files.length; ++i) {
            address facet = VM.deployCode(files[i]);
            bytes4[] memory selectors = deployer.selectorsOf(facet);
            // A facet of ours overrides with all its functions, or with none.
            bool overrides = stoa.facetAddress(selectors[0]) != address(0);
            IDiamondCut.FacetCutAction action =
                overrides ? IDiamondCut.FacetCutAction.Replace : IDiamondCut.FacetCutAction.Add;
            VM.prank(stoa.owner());
            stoa.diamondCut(Cuts.many(facet, action, selectors), address(0), "");
        }
    }
}
