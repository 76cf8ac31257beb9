// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Vm} from "forge-std/Vm.sol";
import {IDiamondCut} from "../../src/interfaces/IDiamondCut.sol";
import {IDiamondLoupe} from "../../src/interfaces/IDiamondLoupe.sol";
import {IStoa} from "../../src/interfaces/IStoa.sol";

/// @title The contracts of version 1.0.0, from its saved chain state
library Release {
    Vm private constant VM = Vm(address(uint160(uint256(keccak256("hevm cheat code")))));
    string private constant STATE = "test/upgrade/fixtures/1.0.0/state.json";
    string internal constant READS = "test/upgrade/fixtures/1.0.0/reads.json";

    /// @dev The saved diamond, with its seasons.
    function load() internal returns (IStoa) {
        VM.loadAllocs(STATE);
        return IStoa(VM.parseJsonAddress(VM.readFile(READS), ".diamond"));
    }

    /// @dev A new diamond, of the saved one's facets and init.
    function deploy(address owner) internal returns (IStoa) {
        IStoa saved = load();
        string[] memory accounts = VM.parseJsonKeys(VM.readFile(STATE), "$");
        address init;
        for (uint256 i; !saved.initHasRun(init.codehash); ++i) {
            init = VM.parseAddress(accounts[i]);
        }
        bytes memory arguments = abi.encode(owner, routesOf(saved), init, abi.encodeWithSignature("init()"));
        return IStoa(VM.deployCode("Diamond.sol:Diamond", arguments));
    }

    /// @dev The cut that adds all that the diamond routes.
    function routesOf(IStoa diamond) internal view returns (IDiamondCut.FacetCut[] memory cuts) {
        IDiamondLoupe.Facet[] memory facets = diamond.facets();
        cuts = new IDiamondCut.FacetCut[](facets.length);
        for (uint256 i; i < facets.length; ++i) {
            cuts[i] = IDiamondCut.FacetCut(
                facets[i].facetAddress, IDiamondCut.FacetCutAction.Add, facets[i].functionSelectors
            );
        }
    }
}
