// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {SignatureChecker} from "@openzeppelin/contracts/utils/cryptography/SignatureChecker.sol";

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

    /// @dev EIP-712's hash, worked out in free memory without allocating it.
    function digest(address season, address account, uint256[] calldata ids, uint256 deadline)
        internal
        view
        returns (bytes32 hash)
    {
        // Assembly cannot name a constant that is a hash.
        (bytes32 mintType, bytes32 domainType) = (MINT_TYPE_HASH, DOMAIN_TYPE_HASH);
        (bytes32 nameHash, bytes32 versionHash) = (NAME_HASH, VERSION_HASH);
        assembly ("memory-safe") {
            let m := mload(0x40)
            calldatacopy(m, ids.offset, mul(ids.length, 32))
            mstore(add(m, 64), keccak256(m, mul(ids.length, 32)))
            mstore(m, mintType)
            mstore(add(m, 32), shr(96, shl(96, account)))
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

    /// @dev The key is tried before ERC-1271, whether or not the signer has code: an EIP-7702 account has both.
    /// A failed recovery gives zero, which is never a voucher season's signer.
    function isSignedBy(address signer, bytes32 hash, bytes calldata signature) internal view returns (bool) {
        (address recovered,,) = ECDSA.tryRecoverCalldata(hash, signature);
        return recovered == signer || SignatureChecker.isValidERC1271SignatureNowCalldata(signer, hash, signature);
    }
}
