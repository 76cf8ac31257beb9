// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

/// @title Where the diamond keeps things, worked out by hand from the storage map in docs/security.md
library Slots {
    uint256 internal constant DIAMOND = uint256(keccak256("stoa.diamond"));
    uint256 internal constant SEASONS = uint256(keccak256("stoa.seasons"));
    uint256 internal constant LEDGER = uint256(keccak256("stoa.ledger"));

    function entry(uint256 mappingSlot, uint256 key) internal pure returns (uint256) {
        return uint256(keccak256(abi.encode(key, mappingSlot)));
    }

    function season(address location) internal pure returns (uint256) {
        return entry(SEASONS + 1, uint160(location));
    }

    function account(address location, address holder) internal pure returns (uint256) {
        return entry(entry(LEDGER, uint160(location)), uint160(holder));
    }
}
