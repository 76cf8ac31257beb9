// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {Create2} from "@openzeppelin/contracts/utils/Create2.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IOnchainModule} from "../IOnchainModule.sol";
import {LibOnchain} from "./LibOnchain.sol";

/// @title Bytes that are kept as contracts' code, and found by their hash
library LibChunks {
    /// @dev EIP-170's limit, less the STOP that comes first so that nothing after it can run.
    uint256 private constant SIZE = 24_575;

    function store(bytes calldata data) internal {
        if (data.length > SIZE) revert IOnchainModule.ChunkTooLarge(data.length, SIZE);
        bytes32 hash = keccak256(data);
        if (find(hash) != address(0)) return;

        // PUSH2 size, DUP1, PUSH1 10, PUSH0, CODECOPY, PUSH0, RETURN: it returns what follows these ten bytes.
        bytes memory code = abi.encodePacked(hex"61", uint16(data.length + 1), hex"80600a5f395ff3", hex"00", data);
        address chunk = LibOnchain.state().chunks[hash] = Create2.deploy(0, hash, code);
        emit IOnchainModule.ChunkStored(hash, chunk);
    }

    function find(bytes32 hash) internal view returns (address) {
        return LibOnchain.state().chunks[hash];
    }

    /// @dev Reverts unless the list of chunks, and every chunk in it, is stored.
    function enforceWhole(bytes32 content) internal view {
        address list = _existing(content);
        for (uint256 i; i < list.code.length / 32; ++i) {
            _chunk(list, i);
        }
    }

    /// @dev Some bytes of a content. Every chunk before its last is taken to be full, and a short one reverts.
    function read(bytes32 content, uint256 offset, uint256 length) internal view returns (bytes memory data) {
        data = new bytes(length);
        address list = find(content);
        for (uint256 done; done < length;) {
            uint256 start = (offset + done) % SIZE;
            uint256 size = Math.min(length - done, SIZE - start);
            _copy(_chunk(list, (offset + done) / SIZE), start, size, data, done);
            done += size;
        }
    }

    function _chunk(address list, uint256 index) private view returns (address) {
        bytes memory hash = new bytes(32);
        _copy(list, index * 32, 32, hash, 0);
        return _existing(bytes32(hash));
    }

    function _existing(bytes32 hash) private view returns (address chunk) {
        chunk = find(hash);
        if (chunk == address(0)) revert IOnchainModule.ChunkMissing(hash);
    }

    /// @dev The caller sees that `target` has room. Past a contract's end, EXTCODECOPY would give zeros.
    function _copy(address chunk, uint256 start, uint256 size, bytes memory target, uint256 position) private view {
        if (start + size >= chunk.code.length) revert IOnchainModule.InvalidContent();
        assembly ("memory-safe") {
            extcodecopy(chunk, add(add(target, 32), position), add(start, 1), size)
        }
    }
}
