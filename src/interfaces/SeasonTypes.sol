// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

/// @notice What a season's address speaks. Only modules create the kinds after the first.
enum SeasonKind {
    ERC1155,
    ERC721,
    ERC721Editions,
    ERC721Mirror
}

/// @notice Who decides on a mint. No season has the rule `None`.
enum MintRule {
    None,
    Open,
    Voucher,
    Allowlist
}

/// @notice Whether an account can mint a token now, or else the first reason why not.
enum MintStatus {
    Mintable,
    Closed,
    NotCurrent,
    Paused,
    NotOpenYet,
    Ended,
    UnknownToken,
    AlreadyMinted,
    SetAlreadyMinted,
    ZeroAddress,
    TokenTaken
}

/// @notice A range of ids, both ends included, of which an account may mint one.
struct TokenSet {
    uint32 from;
    uint32 to;
}

/// @notice What a season is created with.
/// @param name 1 to 255 bytes. Fixed.
/// @param symbol At most 255 bytes. Fixed.
/// @param baseUri The metadata folder: at most 1,024 bytes, ending in exactly one slash.
/// @param firstId 0 or 1. Fixed.
/// @param tokenCount 1 to 65,536. Fixed.
/// @param rule Fixed.
/// @param signer Signs vouchers. Set under the voucher rule, and zero under any other.
/// @param allowlistRoot Set under the allowlist rule, and zero under any other.
/// @param opens The first second of minting, or zero for no such limit. Below 2^32.
/// @param closes The first second without minting, or zero for no such limit. In the future, and below 2^32.
/// @param transferable Whether tokens can change hands. They can be burned either way. Fixed.
/// @param royaltyReceiver Needed if `royaltyBps` is not zero.
/// @param royaltyBps Hundredths of a percent, at most 10,000.
/// @param sets At most 256, in ascending order, without overlap. Fixed.
struct SeasonSettings {
    string name;
    string symbol;
    string baseUri;
    uint32 firstId;
    uint32 tokenCount;
    MintRule rule;
    address signer;
    bytes32 allowlistRoot;
    uint64 opens;
    uint64 closes;
    bool transferable;
    address royaltyReceiver;
    uint16 royaltyBps;
    TokenSet[] sets;
}

/// @notice A season as it is now.
struct SeasonInfo {
    uint256 seasonId;
    address season;
    SeasonKind kind;
    bool closed;
    bool frozen;
    SeasonSettings settings;
}
