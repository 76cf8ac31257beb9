// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Hashes} from "@openzeppelin/contracts/utils/cryptography/Hashes.sol";
import {Vm} from "forge-std/Vm.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";

/// @title Vouchers and allowlists, written from the standards and not from the contracts
library Permits {
    Vm private constant VM = Vm(address(uint160(uint256(keccak256("hevm cheat code")))));

    function voucher(uint256 key, ISeason season, address account, uint256[] memory ids, uint256 deadline)
        internal
        view
        returns (bytes memory)
    {
        (uint8 v, bytes32 r, bytes32 s) = VM.sign(key, digest(season, account, ids, deadline));
        return abi.encodePacked(r, s, v);
    }

    function digest(ISeason season, address account, uint256[] memory ids, uint256 deadline)
        internal
        view
        returns (bytes32)
    {
        bytes32 typeHash = keccak256("Mint(address account,uint256[] ids,uint256 deadline)");
        return inDomain(season, keccak256(abi.encode(typeHash, account, keccak256(abi.encodePacked(ids)), deadline)));
    }

    function batch(uint256 key, ISeason season, address[] memory accounts, uint256[] memory ids, uint256 deadline)
        internal
        view
        returns (bytes memory)
    {
        (uint8 v, bytes32 r, bytes32 s) = VM.sign(key, batchDigest(season, accounts, ids, deadline));
        return abi.encodePacked(r, s, v);
    }

    function batchDigest(ISeason season, address[] memory accounts, uint256[] memory ids, uint256 deadline)
        internal
        view
        returns (bytes32)
    {
        bytes32 typeHash = keccak256("MintBatch(address[] accounts,uint256[] ids,uint256 deadline)");
        (bytes32 who, bytes32 what) = (keccak256(abi.encodePacked(accounts)), keccak256(abi.encodePacked(ids)));
        return inDomain(season, keccak256(abi.encode(typeHash, who, what, deadline)));
    }

    function inDomain(ISeason season, bytes32 message) internal view returns (bytes32) {
        bytes32 domain = keccak256(
            abi.encode(
                keccak256("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)"),
                keccak256("Stoa Seasons"),
                keccak256("1"),
                block.chainid,
                season
            )
        );
        return keccak256(abi.encodePacked("\x19\x01", domain, message));
    }

    /// @dev A tree of two leaves: this entry, and the one in `proof()`.
    function root(address account, uint256[] memory ids) internal pure returns (bytes32) {
        return Hashes.commutativeKeccak256(leaf(account, ids), proof()[0]);
    }

    function proof() internal pure returns (bytes32[] memory siblings) {
        siblings = new bytes32[](1);
        siblings[0] = keccak256("another entry");
    }

    function leaf(address account, uint256[] memory ids) internal pure returns (bytes32) {
        return keccak256(bytes.concat(keccak256(abi.encode(account, ids))));
    }
}
