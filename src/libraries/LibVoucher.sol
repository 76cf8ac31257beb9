// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {MessageHashUtils} from "@openzeppelin/contracts/utils/cryptography/MessageHashUtils.sol";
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

    function digest(address season, address account, uint256[] calldata ids, uint256 deadline)
        internal
        view
        returns (bytes32)
    {
        return MessageHashUtils.toTypedDataHash(
            keccak256(abi.encode(DOMAIN_TYPE_HASH, NAME_HASH, VERSION_HASH, block.chainid, season)),
            keccak256(abi.encode(MINT_TYPE_HASH, account, keccak256(abi.encodePacked(ids)), deadline))
        );
    }

    /// @dev The key is tried before ERC-1271, whether or not the signer has code: an EIP-7702 account has both.
    /// A failed recovery gives zero, which is never a voucher season's signer.
    function isSignedBy(address signer, bytes32 hash, bytes calldata signature) internal view returns (bool) {
        (address recovered,,) = ECDSA.tryRecoverCalldata(hash, signature);
        return recovered == signer || SignatureChecker.isValidERC1271SignatureNowCalldata(signer, hash, signature);
    }
}
