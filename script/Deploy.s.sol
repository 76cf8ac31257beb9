// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";
import {Script} from "forge-std/Script.sol";
import {IDiamondCut} from "../src/interfaces/IDiamondCut.sol";
import {IFacet} from "../src/interfaces/IFacet.sol";
import {IStoa} from "../src/interfaces/IStoa.sol";

/// @title Deploys a diamond with the facets that diamond.json lists
/// @dev All code is read from the build's artifacts, so run `forge build` first.
contract Deploy is Script {
    error BadChecksum(string owner);
    error DeploymentFailed(string name);

    /// @notice Deploys for `STOA_OWNER`, or else for the sender.
    function run() external returns (IStoa diamond) {
        vm.startBroadcast();
        (, address sender,) = vm.readCallers();
        // Not `envOr`, which would take a mistyped address for none.
        diamond = deploy(vm.envExists("STOA_OWNER") ? _parseOwner(vm.envString("STOA_OWNER")) : sender);
        vm.stopBroadcast();
    }

    /// @notice Deploys the facets, the init and a diamond that `owner` owns from the start.
    function deploy(address owner) public returns (IStoa) {
        bytes memory arguments =
            abi.encode(owner, deployFacets(), _create("StoaInit", ""), abi.encodeWithSignature("init()"));
        return IStoa(_create("Diamond", arguments));
    }

    /// @notice Deploys the facets, and returns the cut that adds them.
    function deployFacets() public returns (IDiamondCut.FacetCut[] memory cuts) {
        string[] memory names = vm.parseJsonStringArray(vm.readFile("diamond.json"), ".facets");
        cuts = new IDiamondCut.FacetCut[](names.length);
        for (uint256 i; i < names.length; ++i) {
            address facet = _create(names[i], "");
            cuts[i] = IDiamondCut.FacetCut(facet, IDiamondCut.FacetCutAction.Add, selectorsOf(facet));
        }
    }

    /// @notice The selectors that a facet exports.
    function selectorsOf(address facet) public pure returns (bytes4[] memory selectors) {
        bytes memory packed = IFacet(facet).exportSelectors();
        selectors = new bytes4[](packed.length / 4);
        for (uint256 i; i < selectors.length; ++i) {
            selectors[i] = bytes4(Bytes.slice(packed, 4 * i, 4 * i + 4));
        }
    }

    /// @dev Forge ignores an address's checksum. One in lower case has none.
    function _parseOwner(string memory text) private pure returns (address owner) {
        owner = vm.parseAddress(text);
        if (!Strings.equal(text, vm.toString(owner)) && !Strings.equal(text, vm.toLowercase(text))) {
            revert BadChecksum(text);
        }
    }

    function _create(string memory name, bytes memory arguments) private returns (address created) {
        bytes memory code = bytes.concat(vm.getCode(name), arguments);
        assembly ("memory-safe") {
            created := create(0, add(code, 32), mload(code))
        }
        if (created == address(0)) revert DeploymentFailed(name);
    }
}
