// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {TokenSet} from "../../src/interfaces/SeasonTypes.sol";

// Short arrays, which Solidity has no literal for.

function list(uint256 a) pure returns (uint256[] memory items) {
    items = new uint256[](1);
    items[0] = a;
}

function list(uint256 a, uint256 b) pure returns (uint256[] memory items) {
    items = new uint256[](2);
    (items[0], items[1]) = (a, b);
}

function list(uint256 a, uint256 b, uint256 c) pure returns (uint256[] memory items) {
    items = new uint256[](3);
    (items[0], items[1], items[2]) = (a, b, c);
}

function range(uint256 first, uint256 count) pure returns (uint256[] memory items) {
    items = new uint256[](count);
    for (uint256 i; i < count; ++i) {
        items[i] = first + i;
    }
}

function none() pure returns (uint256[] memory) {
    return new uint256[](0);
}

function people(address a) pure returns (address[] memory items) {
    items = new address[](1);
    items[0] = a;
}

function people(address a, address b) pure returns (address[] memory items) {
    items = new address[](2);
    (items[0], items[1]) = (a, b);
}

function people(address a, address b, address c) pure returns (address[] memory items) {
    items = new address[](3);
    (items[0], items[1], items[2]) = (a, b, c);
}

function oneSet(uint32 from, uint32 to) pure returns (TokenSet[] memory sets) {
    sets = new TokenSet[](1);
    sets[0] = TokenSet(from, to);
}

function twoSets(uint32 from, uint32 to, uint32 nextFrom, uint32 nextTo) pure returns (TokenSet[] memory sets) {
    sets = new TokenSet[](2);
    (sets[0], sets[1]) = (TokenSet(from, to), TokenSet(nextFrom, nextTo));
}
