// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {ISeasonEvents} from "../interfaces/ISeasonEvents.sol";
import {ISeasonRelay} from "../interfaces/ISeasonRelay.sol";

/// @title Having a season emit events
library LibSeasonEvents {
    /// @dev `ISeasonRelay(season).relayMint(operator, to, id)`, without the check that a season has code.
    function emitMint(address season, address operator, address to, uint256 id) internal {
        bytes4 selector = ISeasonRelay.relayMint.selector;
        assembly ("memory-safe") {
            let m := mload(0x40)
            mstore(m, selector)
            mstore(add(m, 4), shr(96, shl(96, operator)))
            mstore(add(m, 36), shr(96, shl(96, to)))
            mstore(add(m, 68), id)
            if iszero(call(gas(), season, 0, m, 100, 0, 0)) {
                returndatacopy(m, 0, returndatasize())
                revert(m, returndatasize())
            }
        }
    }

    function emitApprovalForAll(address season, address account, address operator, bool approved) internal {
        bytes32[] memory topics = new bytes32[](3);
        topics[0] = ISeasonEvents.ApprovalForAll.selector;
        topics[1] = bytes32(uint256(uint160(account)));
        topics[2] = bytes32(uint256(uint160(operator)));
        ISeasonRelay(season).relayEvent(topics, abi.encode(approved));
    }

    function emitURI(address season, string memory value, uint256 id) internal {
        bytes32[] memory topics = new bytes32[](2);
        topics[0] = ISeasonEvents.URI.selector;
        topics[1] = bytes32(id);
        ISeasonRelay(season).relayEvent(topics, abi.encode(value));
    }

    function emitContractURIUpdated(address season) internal {
        bytes32[] memory topics = new bytes32[](1);
        topics[0] = ISeasonEvents.ContractURIUpdated.selector;
        ISeasonRelay(season).relayEvent(topics, "");
    }
}
