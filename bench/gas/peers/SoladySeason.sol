// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {ERC1155} from "solady/tokens/ERC1155.sol";
import {ECDSA} from "solady/utils/ECDSA.sol";
import {EIP712} from "solady/utils/EIP712.sol";
import {EfficientHashLib} from "solady/utils/EfficientHashLib.sol";
import {LibString} from "solady/utils/LibString.sol";
import {PeerRules} from "./PeerRules.sol";

/// @title A minimal voucher season on Solady
contract SoladySeason is ERC1155, EIP712, PeerRules {
    LibString.StringStorage private _baseUri;

    function mintWithVoucher(address account, uint256[] calldata ids, uint256 deadline, bytes calldata signature)
        external
    {
        bytes32 message = EfficientHashLib.hash(
            uint256(MINT_TYPE_HASH), uint160(account), uint256(keccak256(abi.encodePacked(ids))), deadline
        );
        if (block.timestamp > deadline || ECDSA.recoverCalldata(_hashTypedData(message), signature) != _signer) {
            revert Refused();
        }
        if (ids.length != 1) return _batchMint(account, ids, _useMints(account, ids), "");
        _useMint(account, ids[0]);
        _mint(account, ids[0], 1, "");
    }

    /// @dev One bad entry reverts it all, which is cheaper than skipping.
    function mintBatchWithVoucher(
        address[] calldata accounts,
        uint256[] calldata ids,
        uint256 deadline,
        bytes calldata signature
    ) external {
        bytes32 message = keccak256(
            abi.encode(
                BATCH_TYPE_HASH, keccak256(abi.encodePacked(accounts)), keccak256(abi.encodePacked(ids)), deadline
            )
        );
        if (block.timestamp > deadline || ECDSA.recoverCalldata(_hashTypedData(message), signature) != _signer) {
            revert Refused();
        }
        for (uint256 i; i < accounts.length; ++i) {
            (address account, uint256 id) = (accounts[i], ids[i]);
            _useMint(account, id);
            _mint(account, id, 1, "");
        }
    }

    function uri(uint256 id) public view override returns (string memory) {
        return string.concat(LibString.get(_baseUri), LibString.toString(id), ".json");
    }

    function _storeBaseUri(string calldata baseUri) internal override {
        LibString.setCalldata(_baseUri, baseUri);
    }

    function _domainNameAndVersion() internal pure override returns (string memory, string memory) {
        return ("Stoa Seasons", "1");
    }
}
