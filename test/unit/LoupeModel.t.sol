// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IDiamondCut} from "../../src/interfaces/IDiamondCut.sol";
import {IDiamondLoupe} from "../../src/interfaces/IDiamondLoupe.sol";
import {Cuts} from "../utils/Cuts.sol";
import {newEchoFacet} from "../utils/EchoFacet.sol";
import {list} from "../utils/Lists.sol";
import {StoaTest} from "../utils/StoaTest.sol";

/// @title Random cuts, against a model that is one small array
/// @dev The selectors are 0 to 19, so selector zero is among them, and the list crosses several storage words.
contract LoupeModelTest is StoaTest {
    uint32 private constant SELECTORS = 20;

    address[3] private echoes;
    address[SELECTORS] private model;
    uint256 private ownFacets;
    uint256 private ownSelectors;

    function setUp() public override {
        super.setUp();
        for (uint256 i; i < echoes.length; ++i) {
            echoes[i] = newEchoFacet();
        }
        IDiamondLoupe.Facet[] memory facets = stoa.facets();
        ownFacets = facets.length;
        for (uint256 i; i < facets.length; ++i) {
            ownSelectors += facets[i].functionSelectors.length;
        }
    }

    /// forge-config: default.fuzz.runs = 24
    function testFuzz_TheFourViewsAndRealRoutingMatchTheModel(uint256 seed) public {
        for (uint256 round; round < 8; ++round) {
            IDiamondCut.FacetCut[] memory cuts = new IDiamondCut.FacetCut[](6);
            for (uint256 i; i < cuts.length; ++i) {
                seed = uint256(keccak256(abi.encode(seed)));
                cuts[i] = _randomChange(seed);
            }
            _cut(cuts);
            _assertRouting();
            _assertLists();
        }
    }

    function test_SelectorZeroCanBeRemovedFromEveryPlaceInAWord() public {
        for (uint32 i = 1; i <= 9; ++i) {
            _cut(Cuts.add(echoes[0], 0));
            _cut(Cuts.add(echoes[1], bytes4(i)));
            _cut(Cuts.remove(0));
            model[i] = echoes[1];
            _assertRouting();
            _assertLists();
        }
    }

    /// @dev A valid change of one or more selectors, which the model takes at once.
    function _randomChange(uint256 seed) private returns (IDiamondCut.FacetCut memory change) {
        uint32 first = uint32(seed % SELECTORS);
        address was = model[first];
        address next = echoes[(seed >> 8) % 3];
        if (was == address(0)) change.action = IDiamondCut.FacetCutAction.Add;
        else if (was != next) change.action = IDiamondCut.FacetCutAction.Replace;
        else (change.action, next) = (IDiamondCut.FacetCutAction.Remove, address(0));

        bytes4[] memory chosen = new bytes4[](SELECTORS);
        uint256 count;
        for (uint32 i; i < SELECTORS; ++i) {
            if (i != first && (model[i] != was || (seed >> (16 + 2 * i)) & 3 != 0)) continue;
            chosen[count++] = bytes4(i);
            model[i] = next;
        }
        assembly ("memory-safe") {
            mstore(chosen, count)
        }
        (change.facetAddress, change.functionSelectors) = (next, chosen);
    }

    function _assertRouting() private {
        for (uint32 i; i < SELECTORS; ++i) {
            assertEq(stoa.facetAddress(bytes4(i)), model[i]);
            (, bytes memory answer) = address(stoa).call(abi.encodePacked(i));
            if (model[i] != address(0)) assertEq(answer, abi.encode(model[i]));
            else assertEq(answer, abi.encodeWithSelector(IDiamondCut.FunctionNotFound.selector, bytes4(i)));
        }
    }

    function _assertLists() private view {
        IDiamondLoupe.Facet[] memory facets = stoa.facets();
        address[] memory addresses = stoa.facetAddresses();
        assertEq(addresses.length, facets.length);
        uint256 listed;
        for (uint256 i; i < facets.length; ++i) {
            assertEq(addresses[i], facets[i].facetAddress);
            listed += facets[i].functionSelectors.length;
            if (_modelled(addresses[i]) != 0) assertEq(_bits(facets[i].functionSelectors), _modelled(addresses[i]));
        }

        (uint256 facetCount, uint256 selectorCount) = (ownFacets, ownSelectors);
        for (uint256 i; i < echoes.length; ++i) {
            bytes4[] memory selectors = stoa.facetFunctionSelectors(echoes[i]);
            assertEq(_bits(selectors), _modelled(echoes[i]));
            if (selectors.length != 0) ++facetCount;
            selectorCount += selectors.length;
        }
        assertEq(list(facets.length, listed), list(facetCount, selectorCount));
        assertEq(stoa.facetFunctionSelectors(address(0)).length, 0);
    }

    function _modelled(address facet) private view returns (uint256 bits) {
        for (uint256 i; i < SELECTORS; ++i) {
            if (model[i] == facet) bits += 1 << i;
        }
    }

    /// @dev A sum, so that a selector listed twice shows.
    function _bits(bytes4[] memory selectors) private pure returns (uint256 bits) {
        for (uint256 i; i < selectors.length; ++i) {
            bits += 1 << uint32(selectors[i]);
        }
    }
}
