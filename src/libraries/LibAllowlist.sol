// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {MerkleProof} from "@openzeppelin/contracts/utils/cryptography/MerkleProof.sol";
import {IMint} from "../interfaces/IMint.sol";
import {LibSeasons} from "./LibSeasons.sol";

/// @title Allowlists
library LibAllowlist {
    /// @dev Reverts unless the season's list has this entry.
    function enforceListed(address season, address account, uint256[] calldata ids, bytes32[] calldata proof)
        internal
        view
    {
        bytes32 root = LibSeasons.get(season).allowlistRoot;
        bytes32 leaf = keccak256(abi.encode(account, ids));
        // Hashed twice, as in `StandardMerkleTree`, so that no inner node can pass for a leaf.
        assembly ("memory-safe") {
            mstore(0, leaf)
            leaf := keccak256(0, 32)
        }
        if (!MerkleProof.verifyCalldata(proof, root, leaf)) revert IMint.InvalidProof(account, root);
    }
}
