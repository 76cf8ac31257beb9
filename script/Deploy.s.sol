// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";
import {Script} from "forge-std/Script.sol";
import {IDiamondCut} from "../src/interfaces/IDiamondCut.sol";
import {IFacet} from "../src/interfaces/IFacet.sol";
import {IStoa} from "../src/interfaces/IStoa.sol";
import {ModulesInit} from "../src/modules/ModulesInit.sol";
import {Manifests} from "./Manifests.sol";

/// @title Deploys a diamond with the facets and modules that diamond.json lists
/// @dev All code is read from the build's artifacts, so run `forge build` first.
contract Deploy is Script {
    error BadChecksum(string owner);
    error DeploymentFailed(string name);
    /// @notice The facet exports a function of another, and its manifest does not let it override that.
    error NotAnOverride(string facet, bytes4 selector);

    IDiamondCut.FacetCut[] private _cuts;
    /// @dev For each of `_cuts`: 0 for the core, or else its module's place in the list, from 1.
    uint256[] private _origins;
    ModulesInit.Step[] private _inits;

    /// @notice Deploys for `STOA_OWNER`, or else for the sender.
    function run() external returns (IStoa diamond) {
        vm.startBroadcast();
        (, address sender,) = vm.readCallers();
        // Not `envOr`, which would take a mistyped address for none.
        address owner = vm.envExists("STOA_OWNER") ? _parseOwner(vm.envString("STOA_OWNER")) : sender;
        diamond = deployWith(owner, Manifests.read(vm.readFile("diamond.json")));
        vm.stopBroadcast();
    }

    /// @notice Deploys the facets, the init and a diamond without modules that `owner` owns from the start.
    function deploy(address owner) public returns (IStoa) {
        bytes memory arguments =
            abi.encode(owner, deployFacets(), _create("StoaInit", ""), abi.encodeWithSignature("init()"));
        return IStoa(_create("Diamond", arguments));
    }

    /// @notice The same, with the modules of these manifests.
    function deployWith(address owner, string[] memory manifests) public returns (IStoa) {
        delete _cuts;
        delete _origins;
        delete _inits;
        IDiamondCut.FacetCut[] memory core = deployFacets();
        for (uint256 i; i < core.length; ++i) {
            _cuts.push(core[i]);
            _origins.push(0);
        }
        _inits.push(ModulesInit.Step(_create("StoaInit", ""), abi.encodeWithSignature("init()")));
        for (uint256 i; i < manifests.length; ++i) {
            _addModule(manifests, i);
        }

        ModulesInit.Step memory first = _inits[0];
        if (_inits.length > 1) {
            bytes memory call = abi.encodeCall(ModulesInit.run, (new ModulesInit.Removal[](0), _inits));
            first = ModulesInit.Step(_create("ModulesInit", ""), call);
        }
        return IStoa(_create("Diamond", abi.encode(owner, _cuts, first.init, first.initCalldata)));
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

    function _addModule(string[] memory manifests, uint256 index) private {
        string[] memory sources = Manifests.list(manifests[index], ".facets");
        for (uint256 i; i < sources.length; ++i) {
            _addFacet(manifests, index, sources[i]);
        }
        (string memory init, bytes memory call) = Manifests.initOf(manifests[index]);
        if (bytes(init).length > 0) _inits.push(ModulesInit.Step(_create(init, ""), call));
    }

    function _addFacet(string[] memory manifests, uint256 index, string memory source) private {
        address facet = _create(source, "");
        bytes4[] memory selectors = selectorsOf(facet);
        for (uint256 i; i < selectors.length; ++i) {
            (bool isTaken, uint256 origin) = _originOf(selectors[i]);
            if (isTaken) {
                bool isAbove = origin == 0 || Manifests.isAbove(manifests, index, origin - 1);
                if (!isAbove || !Manifests.overridesWith(manifests[index], source)) {
                    revert NotAnOverride(source, selectors[i]);
                }
            }
            _route(facet, isTaken ? IDiamondCut.FacetCutAction.Replace : IDiamondCut.FacetCutAction.Add, selectors[i]);
            if (_origins.length < _cuts.length) _origins.push(index + 1);
        }
    }

    function _route(address facet, IDiamondCut.FacetCutAction action, bytes4 selector) private {
        IDiamondCut.FacetCut storage last = _cuts[_cuts.length - 1];
        if (last.facetAddress != facet || last.action != action) {
            last = _cuts.push();
            (last.facetAddress, last.action) = (facet, action);
        }
        last.functionSelectors.push(selector);
    }

    /// @dev Who has the function so far.
    function _originOf(bytes4 selector) private view returns (bool isTaken, uint256 origin) {
        for (uint256 i = _cuts.length; i > 0; --i) {
            bytes4[] storage selectors = _cuts[i - 1].functionSelectors;
            for (uint256 j; j < selectors.length; ++j) {
                if (selectors[j] == selector) return (true, _origins[i - 1]);
            }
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
