// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";
import {ERC721Enumerable} from "@openzeppelin/contracts/token/ERC721/extensions/ERC721Enumerable.sol";
import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {EIP712} from "@openzeppelin/contracts/utils/cryptography/EIP712.sol";
import {PeerRules} from "./PeerRules.sol";

/// @title A minimal ERC-721 voucher season on OpenZeppelin, enumerable
/// @dev A unique token has no record of who minted it: it is refused only while it exists.
contract OpenZeppelin721Season is ERC721Enumerable, EIP712("Stoa Seasons", "1"), PeerRules {
    bool private immutable EDITIONS;

    uint32 private _count;
    mapping(uint256 tokenId => uint256) public originalOf;
    string public baseUri;

    constructor(bool editions) ERC721("", "") {
        EDITIONS = editions;
    }

    function mintWithVoucher(address account, uint256[] calldata ids, uint256 deadline, bytes calldata signature)
        external
    {
        bytes32 message = keccak256(abi.encode(MINT_TYPE_HASH, account, keccak256(abi.encodePacked(ids)), deadline));
        if (block.timestamp > deadline || ECDSA.recoverCalldata(_hashTypedDataV4(message), signature) != _signer) {
            revert Refused();
        }
        for (uint256 i; i < ids.length; ++i) {
            uint256 id = ids[i];
            if (EDITIONS) {
                _useMint(account, id);
                originalOf[id = ++_count] = ids[i];
            } else if (id == 0 || id > _mintable) {
                revert Refused();
            }
            _safeMint(account, id);
        }
    }

    function _storeBaseUri(string calldata base) internal override {
        baseUri = base;
    }
}
