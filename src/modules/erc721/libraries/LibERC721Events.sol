// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {IERC4906} from "@openzeppelin/contracts/interfaces/IERC4906.sol";
import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {IERC721Relay} from "../IERC721Relay.sol";

/// @title Having an ERC-721 season emit the events that it has no function for
library LibERC721Events {
    function emitApproval(address season, address holder, address approved, uint256 tokenId) internal {
        bytes32[] memory topics = new bytes32[](4);
        topics[0] = IERC721.Approval.selector;
        topics[1] = bytes32(uint256(uint160(holder)));
        topics[2] = bytes32(uint256(uint160(approved)));
        topics[3] = bytes32(tokenId);
        IERC721Relay(season).relayEvent(topics, "");
    }

    function emitMetadataUpdate(address season, uint256 tokenId) internal {
        bytes32[] memory topics = new bytes32[](1);
        topics[0] = IERC4906.MetadataUpdate.selector;
        IERC721Relay(season).relayEvent(topics, abi.encode(tokenId));
    }
}
