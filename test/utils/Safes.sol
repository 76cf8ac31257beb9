// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Vm} from "forge-std/Vm.sol";
import {people} from "./Lists.sol";

/// @dev The parts of a Safe that the tests use.
interface ISafe {
    function setup(address[] calldata, uint256, address, bytes calldata, address, address, uint256, address) external;
}

/// @title Real Safe 1.4.1 accounts, from the artifacts that Safe publishes
library Safes {
    Vm private constant VM = Vm(address(uint160(uint256(keccak256("hevm cheat code")))));
    string private constant ARTIFACTS = "node_modules/@safe-global/safe-contracts/build/artifacts/contracts/";

    /// @param handled Whether it gets the fallback handler that answers ERC-1271 and the token hooks.
    function create(address owner, bool handled) internal returns (address safe) {
        safe = _deploy("proxies/SafeProxy.sol/SafeProxy.json", abi.encode(_deploy("Safe.sol/Safe.json", "")));
        address handler;
        if (handled) {
            handler = _deploy("handler/CompatibilityFallbackHandler.sol/CompatibilityFallbackHandler.json", "");
        }
        ISafe(safe).setup(people(owner), 1, address(0), "", handler, address(0), 0, address(0));
    }

    /// @dev What a Safe with one owner accepts as its signature of `digest`.
    function sign(address safe, uint256 ownerKey, bytes32 digest) internal view returns (bytes memory) {
        bytes32 domain = keccak256(
            abi.encode(keccak256("EIP712Domain(uint256 chainId,address verifyingContract)"), block.chainid, safe)
        );
        bytes32 message = keccak256(abi.encode(keccak256("SafeMessage(bytes message)"), keccak256(abi.encode(digest))));
        (uint8 v, bytes32 r, bytes32 s) = VM.sign(ownerKey, keccak256(abi.encodePacked("\x19\x01", domain, message)));
        return abi.encodePacked(r, s, v);
    }

    function _deploy(string memory artifact, bytes memory arguments) private returns (address created) {
        bytes memory code = VM.parseJsonBytes(VM.readFile(string.concat(ARTIFACTS, artifact)), ".bytecode");
        code = bytes.concat(code, arguments);
        assembly ("memory-safe") {
            created := create(0, add(code, 32), mload(code))
        }
    }
}
