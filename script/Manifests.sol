// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";
import {Vm} from "forge-std/Vm.sol";

/// @title Reads diamond.json's modules, and their manifests
library Manifests {
    Vm private constant VM = Vm(address(uint160(uint256(keccak256("hevm cheat code")))));

    /// @notice List it after the modules that it needs or comes after, as `stoa module add` does.
    error ModuleOutOfOrder(string name, string other);
    /// @notice Only `stoa deploy` can encode an init's arguments.
    error InitHasArguments(string name);

    /// @dev The text of each listed module's manifest. An entry with a slash is a folder, and any other is ours.
    function read(string memory config) internal view returns (string[] memory manifests) {
        manifests = list(config, ".modules");
        for (uint256 i; i < manifests.length; ++i) {
            string memory parent = VM.split(manifests[i], "/").length > 1 ? "" : "src/modules/";
            manifests[i] = VM.readFile(string.concat(parent, manifests[i], "/module.json"));
        }
        for (uint256 i; i < manifests.length; ++i) {
            _enforceAfter(manifests, i, ".needs", true);
            _enforceAfter(manifests, i, ".after", false);
        }
    }

    /// @dev A list that may be left out.
    function list(string memory json, string memory key) internal view returns (string[] memory) {
        return VM.keyExistsJson(json, key) ? VM.parseJsonStringArray(json, key) : new string[](0);
    }

    function nameOf(string memory manifest) internal pure returns (string memory) {
        return VM.parseJsonString(manifest, ".name");
    }

    /// @dev Whether `overrides` names the facet of a source such as `Streak.sol`.
    function overridesWith(string memory manifest, string memory source) internal view returns (bool) {
        string[] memory references = list(manifest, ".overrides");
        for (uint256 i; i < references.length; ++i) {
            if (Strings.equal(VM.split(references[i], ".")[0], VM.split(source, ".")[0])) return true;
        }
        return false;
    }

    /// @dev Whether the module at `index` needs or comes after that at `other`, directly or not.
    function isAbove(string[] memory manifests, uint256 index, uint256 other) internal view returns (bool) {
        for (uint256 i = other; i < index; ++i) {
            string memory name = nameOf(manifests[i]);
            bool isDirect = _has(list(manifests[index], ".needs"), name) || _has(list(manifests[index], ".after"), name);
            if (isDirect && (i == other || isAbove(manifests, i, other))) return true;
        }
        return false;
    }

    /// @dev The source of its init, or nothing, and the call to make.
    function initOf(string memory manifest) internal view returns (string memory source, bytes memory call) {
        if (!VM.keyExistsJson(manifest, ".init")) return ("", "");
        if (VM.keyExistsJson(manifest, ".init.args[0]")) revert InitHasArguments(nameOf(manifest));
        bool isNamed = VM.keyExistsJson(manifest, ".init.function");
        string memory name = isNamed ? VM.parseJsonString(manifest, ".init.function") : "init";
        return (VM.parseJsonString(manifest, ".init.contract"), abi.encodeWithSignature(string.concat(name, "()")));
    }

    function _enforceAfter(string[] memory manifests, uint256 index, string memory key, bool isNeeded) private view {
        string[] memory names = list(manifests[index], key);
        for (uint256 i; i < names.length; ++i) {
            uint256 place;
            while (place < manifests.length && !Strings.equal(nameOf(manifests[place]), names[i])) ++place;
            if (place >= index && (isNeeded || place < manifests.length)) {
                revert ModuleOutOfOrder(nameOf(manifests[index]), names[i]);
            }
        }
    }

    function _has(string[] memory names, string memory name) private pure returns (bool) {
        for (uint256 i; i < names.length; ++i) {
            if (Strings.equal(names[i], name)) return true;
        }
        return false;
    }
}
