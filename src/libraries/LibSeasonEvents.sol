// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import {IMetadata} from "../interfaces/IMetadata.sol";
import {ISeasonRelay} from "../interfaces/ISeasonRelay.sol";

/// @title The events, other than transfers, that a season emits
library LibSeasonEvents {
    function emitApprovalForAll(address season, address account, address operator, bool approved) internal {
        bytes32[] memory topics = new bytes32[](3);
        topics[0] = IERC1155.ApprovalForAll.selector;
        topics[1] = bytes32(uint256(uint160(account)));
        topics[2] = bytes32(uint256(uint160(operator)));
        ISeasonRelay(season).relayEvent(topics, abi.encode(approved));
    }

    function emitURI(address season, string memory value, uint256 id) internal {
        bytes32[] memory topics = new bytes32[](2);
        topics[0] = IERC1155.URI.selector;
        topics[1] = bytes32(id);
        ISeasonRelay(season).relayEvent(topics, abi.encode(value));
    }

    function emitContractURIUpdated(address season) internal {
        bytes32[] memory topics = new bytes32[](1);
        topics[0] = IMetadata.ContractURIUpdated.selector;
        ISeasonRelay(season).relayEvent(topics, "");
    }
}
