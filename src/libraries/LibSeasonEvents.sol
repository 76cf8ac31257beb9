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

    /// @dev One of each id, as a batch.
    function emitMints(address season, address operator, address to, uint256[] memory ids) internal {
        bytes4 selector = ISeasonRelay.relayTransferBatch.selector;
        assembly ("memory-safe") {
            // The arguments' six words, then the ids and the values, each with its length, then the empty data.
            let size := mul(add(mload(ids), 1), 32)
            let m := mload(0x40)
            mstore(m, selector)
            mstore(add(m, 4), shr(96, shl(96, operator)))
            mstore(add(m, 36), 0)
            mstore(add(m, 68), shr(96, shl(96, to)))
            mstore(add(m, 100), 192)
            mstore(add(m, 132), add(192, size))
            mstore(add(m, 164), add(192, mul(size, 2)))
            mcopy(add(m, 196), ids, size)
            let values := add(add(m, 196), size)
            let data := add(values, size)
            mstore(values, mload(ids))
            for { let value := add(values, 32) } lt(value, data) { value := add(value, 32) } { mstore(value, 1) }
            mstore(data, 0)
            if iszero(call(gas(), season, 0, m, sub(add(data, 32), m), 0, 0)) {
                returndatacopy(m, 0, returndatasize())
                revert(m, returndatasize())
            }
        }
    }

    /// @dev `relayTransfer`, in the same way.
    function emitTransfer(
        address season,
        address operator,
        address from,
        address to,
        uint256 id,
        uint256 value,
        bytes calldata data
    ) internal {
        bytes4 selector = ISeasonRelay.relayTransfer.selector;
        assembly ("memory-safe") {
            let m := mload(0x40)
            mstore(m, selector)
            mstore(add(m, 4), shr(96, shl(96, operator)))
            mstore(add(m, 36), shr(96, shl(96, from)))
            mstore(add(m, 68), shr(96, shl(96, to)))
            mstore(add(m, 100), id)
            mstore(add(m, 132), value)
            // Where the data starts, its length and its bytes. The season needs no padding after them.
            mstore(add(m, 164), 192)
            mstore(add(m, 196), data.length)
            calldatacopy(add(m, 228), data.offset, data.length)
            if iszero(call(gas(), season, 0, m, add(228, data.length), 0, 0)) {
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
