// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Arrays} from "@openzeppelin/contracts/utils/Arrays.sol";
import {IERC165} from "@openzeppelin/contracts/utils/introspection/IERC165.sol";
import {IDiamondLoupe} from "../interfaces/IDiamondLoupe.sol";
import {IFacet} from "../interfaces/IFacet.sol";
import {LibDiamond} from "../libraries/LibDiamond.sol";
import {LibERC165} from "../libraries/LibERC165.sol";

/// @title What the diamond is made of
/// @dev Every view is worked out from the table that routes calls, so none can disagree with it.
contract DiamondLoupeFacet is IFacet, IDiamondLoupe, IERC165 {
    /// @inheritdoc IDiamondLoupe
    function facets() external view returns (Facet[] memory list) {
        address[] memory addresses = facetAddresses();
        list = new Facet[](addresses.length);
        for (uint256 i; i < list.length; ++i) {
            list[i] = Facet(addresses[i], facetFunctionSelectors(addresses[i]));
        }
    }

    /// @inheritdoc IERC165
    function supportsInterface(bytes4 interfaceId) external view returns (bool) {
        return LibERC165.state().supported[interfaceId];
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(
            this.facets.selector,
            this.facetFunctionSelectors.selector,
            this.facetAddresses.selector,
            this.facetAddress.selector,
            this.supportsInterface.selector
        );
    }

    /// @inheritdoc IDiamondLoupe
    function facetFunctionSelectors(address facet) public view returns (bytes4[] memory selectors) {
        bytes4[] memory all = LibDiamond.state().selectors;
        uint256 count;
        for (uint256 i; i < all.length; ++i) {
            if (facetAddress(all[i]) == facet) all[count++] = all[i];
        }
        selectors = new bytes4[](count);
        for (uint256 i; i < count; ++i) {
            selectors[i] = all[i];
        }
    }

    /// @inheritdoc IDiamondLoupe
    function facetAddresses() public view returns (address[] memory) {
        bytes4[] memory selectors = LibDiamond.state().selectors;
        address[] memory found = new address[](selectors.length);
        uint256 count;
        for (uint256 i; i < selectors.length; ++i) {
            address facet = facetAddress(selectors[i]);
            uint256 index;
            while (index < count && found[index] != facet) ++index;
            if (index == count) found[count++] = facet;
        }
        return Arrays.slice(found, 0, count);
    }

    /// @inheritdoc IDiamondLoupe
    function facetAddress(bytes4 selector) public view returns (address) {
        return LibDiamond.state().routes[selector].facet;
    }
}
