// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {ERC1155} from "@openzeppelin/contracts/token/ERC1155/ERC1155.sol";
import {PeerSale} from "./PeerSale.sol";

/// @title A plain ERC-1155 sale on OpenZeppelin, in which an account gets each id once
contract OpenZeppelinSale is ERC1155(""), PeerSale {
    mapping(address account => mapping(uint256 word => uint256)) private _minted;

    function buy(uint256[] calldata ids, bytes32[] calldata proof) external payable nonReentrant {
        uint256 change = _charge(ids.length, proof);
        uint256[] memory ones = new uint256[](ids.length);
        for (uint256 i; i < ids.length; ++i) {
            uint256 id = ids[i];
            uint256 word = _minted[msg.sender][id >> 8];
            if (id < _from || id > _to || word & (1 << (id & 255)) != 0) revert Refused();
            _minted[msg.sender][id >> 8] = word | (1 << (id & 255));
            ones[i] = 1;
        }
        _mintBatch(msg.sender, ids, ones, "");
        _refund(change);
    }
}
