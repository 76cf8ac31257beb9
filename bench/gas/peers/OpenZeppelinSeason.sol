// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {ERC1155} from "@openzeppelin/contracts/token/ERC1155/ERC1155.sol";
import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";
import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {EIP712} from "@openzeppelin/contracts/utils/cryptography/EIP712.sol";
import {PeerRules} from "./PeerRules.sol";

/// @title A minimal voucher season on OpenZeppelin
contract OpenZeppelinSeason is ERC1155(""), EIP712("Stoa Seasons", "1"), PeerRules {
    function mintWithVoucher(address account, uint256[] calldata ids, uint256 deadline, bytes calldata signature)
        external
    {
        bytes32 message = keccak256(abi.encode(MINT_TYPE_HASH, account, keccak256(abi.encodePacked(ids)), deadline));
        if (block.timestamp > deadline || ECDSA.recoverCalldata(_hashTypedDataV4(message), signature) != _signer) {
            revert Refused();
        }
        if (ids.length != 1) return _mintBatch(account, ids, _useMints(account, ids), "");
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
        if (block.timestamp > deadline || ECDSA.recoverCalldata(_hashTypedDataV4(message), signature) != _signer) {
            revert Refused();
        }
        for (uint256 i; i < accounts.length; ++i) {
            (address account, uint256 id) = (accounts[i], ids[i]);
            _useMint(account, id);
            _mint(account, id, 1, "");
        }
    }

    function uri(uint256 id) public view override returns (string memory) {
        return string.concat(super.uri(id), Strings.toString(id), ".json");
    }

    function _storeBaseUri(string calldata baseUri) internal override {
        _setURI(baseUri);
    }
}
