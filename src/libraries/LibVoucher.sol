// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {SignatureChecker} from "@openzeppelin/contracts/utils/cryptography/SignatureChecker.sol";
import {IMint} from "../interfaces/IMint.sol";
import {Gate} from "./LibGate.sol";

/// @title EIP-712 vouchers
/// @dev A voucher has no nonce: once used, its ids are minted, and that refuses it for ever.
library LibVoucher {
    string internal constant NAME = "Stoa Seasons";
    string internal constant VERSION = "1";

    bytes32 private constant DOMAIN_TYPE_HASH =
        keccak256("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)");
    bytes32 private constant NAME_HASH = keccak256("Stoa Seasons");
    bytes32 private constant VERSION_HASH = keccak256("1");
    bytes32 private constant MINT_TYPE_HASH = keccak256("Mint(address account,uint256[] ids,uint256 deadline)");
    bytes32 private constant BATCH_TYPE_HASH =
        keccak256("MintBatch(address[] accounts,uint256[] ids,uint256 deadline)");

    /// @dev Reverts unless the voucher with this hash is in time, and is from the season's signer.
    function enforceValid(Gate gate, bytes32 hash, uint256 deadline, bytes calldata signature) internal view {
        if (block.timestamp > deadline) revert IMint.VoucherExpired(deadline);
        if (!isSignedBy(gate.signer(), hash, signature)) revert IMint.InvalidVoucher(gate.signer());
    }

    /// @dev EIP-712's hash of a `Mint`.
    function digest(address season, address account, uint256[] calldata ids, uint256 deadline)
        internal
        view
        returns (bytes32)
    {
        return _digest(season, MINT_TYPE_HASH, bytes32(uint256(uint160(account))), ids, deadline);
    }

    /// @dev EIP-712's hash of a `MintBatch`.
    function batchDigest(address season, address[] calldata accounts, uint256[] calldata ids, uint256 deadline)
        internal
        view
        returns (bytes32)
    {
        bytes32 accountsHash;
        assembly ("memory-safe") {
            let m := mload(0x40)
            calldatacopy(m, accounts.offset, mul(accounts.length, 32))
            accountsHash := keccak256(m, mul(accounts.length, 32))
        }
        return _digest(season, BATCH_TYPE_HASH, accountsHash, ids, deadline);
    }

    /// @dev The key is tried before ERC-1271, whether or not the signer has code: an EIP-7702 account has both.
    function isSignedBy(address signer, bytes32 hash, bytes calldata signature) internal view returns (bool) {
        (address recovered,,) = ECDSA.tryRecoverCalldata(hash, signature);
        // A failed recovery gives zero.
        if (recovered == signer) return signer != address(0);
        return SignatureChecker.isValidERC1271SignatureNowCalldata(signer, hash, signature);
    }

    /// @dev Both messages have one word for who gets the tokens, then ids and a deadline. The hash is worked out in
    /// free memory, without allocating it.
    function _digest(address season, bytes32 typeHash, bytes32 who, uint256[] calldata ids, uint256 deadline)
        private
        view
        returns (bytes32 hash)
    {
        // Assembly cannot name a constant that is a hash.
        (bytes32 domainType, bytes32 nameHash, bytes32 versionHash) = (DOMAIN_TYPE_HASH, NAME_HASH, VERSION_HASH);
        assembly ("memory-safe") {
            let m := mload(0x40)
            calldatacopy(m, ids.offset, mul(ids.length, 32))
            mstore(add(m, 64), keccak256(m, mul(ids.length, 32)))
            mstore(m, typeHash)
            mstore(add(m, 32), who)
            mstore(add(m, 96), deadline)
            let message := keccak256(m, 128)

            mstore(m, domainType)
            mstore(add(m, 32), nameHash)
            mstore(add(m, 64), versionHash)
            mstore(add(m, 96), chainid())
            mstore(add(m, 128), shr(96, shl(96, season)))

            // The two bytes 0x1901, the domain's hash and the message's.
            mstore(add(m, 32), keccak256(m, 160))
            mstore(m, 0x1901)
            mstore(add(m, 64), message)
            hash := keccak256(add(m, 30), 66)
        }
    }
}
