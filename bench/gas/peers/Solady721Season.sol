// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {ERC721} from "solady/tokens/ERC721.sol";
import {ECDSA} from "solady/utils/ECDSA.sol";
import {EIP712} from "solady/utils/EIP712.sol";
import {EfficientHashLib} from "solady/utils/EfficientHashLib.sol";
import {LibString} from "solady/utils/LibString.sol";
import {PeerRules} from "./PeerRules.sol";

/// @title A minimal ERC-721 voucher season on Solady, not enumerable
/// @dev A unique token has no record of who minted it. An edition's artwork shares a word with its owner.
contract Solady721Season is ERC721, EIP712, PeerRules {
    bool private immutable EDITIONS;

    uint32 private _count;
    LibString.StringStorage private _baseUri;

    constructor(bool editions) {
        EDITIONS = editions;
    }

    function mintWithVoucher(address account, uint256[] calldata ids, uint256 deadline, bytes calldata signature)
        external
    {
        bytes32 message = EfficientHashLib.hash(
            uint256(MINT_TYPE_HASH), uint160(account), uint256(keccak256(abi.encodePacked(ids))), deadline
        );
        if (block.timestamp > deadline || ECDSA.recoverCalldata(_hashTypedData(message), signature) != _signer) {
            revert Refused();
        }
        for (uint256 i; i < ids.length; ++i) {
            uint256 id = ids[i];
            if (EDITIONS) {
                _useMint(account, id);
                _setExtraData(id = ++_count, uint96(ids[i]));
            } else if (id == 0 || id > _mintable) {
                revert Refused();
            }
            _safeMint(account, id);
        }
    }

    function tokenURI(uint256 id) public view override returns (string memory) {
        return string.concat(LibString.get(_baseUri), LibString.toString(EDITIONS ? _getExtraData(id) : id), ".json");
    }

    function name() public pure override returns (string memory) {}

    function symbol() public pure override returns (string memory) {}

    function _storeBaseUri(string calldata baseUri) internal override {
        LibString.setCalldata(_baseUri, baseUri);
    }

    function _domainNameAndVersion() internal pure override returns (string memory, string memory) {
        return ("Stoa Seasons", "1");
    }
}
