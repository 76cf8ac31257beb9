// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

/// @title The plain way to keep art on chain: in a string
contract StringStore {
    mapping(uint256 key => string) public texts;

    function store(uint256 key, string calldata text) external {
        texts[key] = text;
    }
}
