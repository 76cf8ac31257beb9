// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {IERC721Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {ISeasonErrors} from "../../../interfaces/ISeasonErrors.sol";
import {SeasonKind} from "../../../interfaces/SeasonTypes.sol";
import {Gate, LibGate} from "../../../libraries/LibGate.sol";
import {LibSeasonCall} from "../../../libraries/LibSeasonCall.sol";

/// @notice One token, in one word. It is all zeros unless the token exists.
/// @param hasApproval Whether its entry in `approvals` counts. So a transfer or a burn ends an approval at no cost.
/// @param original An edition's artwork.
/// @param holderIndex This and `position` are its places in the lists of `LibSerials`.
struct Token {
    address owner;
    bool hasApproval;
    uint24 original;
    uint32 holderIndex;
    uint32 position;
}

/// @notice The tokens of one ERC-721 season. Approvals for all, and who has minted what, are in the core's ledger.
/// @param pages See `LibUnique`.
/// @param renderer Zero, or a view `(address season, uint256 tokenId)` of the diamond that gives `tokenURI`.
/// @param minted This and the fields after it belong to `LibSerials`.
struct Collection {
    mapping(uint256 tokenId => Token) tokens;
    mapping(uint256 tokenId => address) approvals;
    mapping(uint256 page => uint256) pages;
    bytes4 renderer;
    uint32 minted;
    uint32 burnt;
    mapping(address holder => uint32[4_294_967_296]) lists;
    mapping(uint256 position => uint32 serial) moved;
    mapping(uint256 serial => uint256 tokenId) ids;
}

/// @title The storage of ERC-721 seasons, and their three kinds
library LibERC721 {
    /// @custom:storage-location erc8042:stoa.erc721
    struct Layout {
        mapping(address season => Collection) collections;
        uint32 seasonCount;
    }

    bytes32 private constant SLOT = keccak256("stoa.erc721");

    /// @dev Two of the gate's flags repeat the `SeasonKind`: 1 is the unique form, 2 is editions, and 3 is a mirror.
    uint8 private constant KIND_SHIFT = 5;
    uint8 private constant LOW_BIT = 1 << 5;
    uint8 private constant HIGH_BIT = 1 << 6;

    function get(address season) internal view returns (Collection storage) {
        return state().collections[season];
    }

    /// @dev `LibSeasonCall.context`, for an ERC-721 season only.
    function context() internal view returns (Gate gate, address account) {
        (gate, account) = LibSeasonCall.context();
        if (!isERC721(gate)) revert ISeasonErrors.WrongSeasonKind();
    }

    function existing(address season, uint256 tokenId) internal view returns (Token storage token) {
        token = get(season).tokens[tokenId];
        if (token.owner == address(0)) revert IERC721Errors.ERC721NonexistentToken(tokenId);
    }

    /// @dev Reverts unless the token exists.
    function originalOf(address season, Gate gate, uint256 tokenId) internal view returns (uint256) {
        Token storage token = existing(season, tokenId);
        return isUnique(gate) || isMirror(gate) ? tokenId : token.original;
    }

    function flagsOf(SeasonKind kind) internal pure returns (uint8) {
        return LibGate.OTHER_KIND | (uint8(kind) << KIND_SHIFT);
    }

    function isERC721(Gate gate) internal pure returns (bool) {
        return gate.has(LOW_BIT | HIGH_BIT);
    }

    /// @dev Editions and mirrors.
    function hasSerials(Gate gate) internal pure returns (bool) {
        return gate.has(HIGH_BIT);
    }

    function isUnique(Gate gate) internal pure returns (bool) {
        return gate.has(LOW_BIT) && !gate.has(HIGH_BIT);
    }

    function isMirror(Gate gate) internal pure returns (bool) {
        return gate.has(LOW_BIT) && gate.has(HIGH_BIT);
    }

    function state() internal pure returns (Layout storage s) {
        bytes32 slot = SLOT;
        assembly ("memory-safe") {
            s.slot := slot
        }
    }
}
