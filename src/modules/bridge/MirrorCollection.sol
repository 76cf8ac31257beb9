// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {ISeasonErrors} from "../../interfaces/ISeasonErrors.sol";
import {ERC721Collection} from "../erc721/ERC721Collection.sol";
import {IERC721Tokens} from "../erc721/IERC721Tokens.sol";
import {IMirror} from "./IMirror.sol";

// solhint-disable no-unused-vars

/// @title What each mirror's address runs, as an ERC-1167 clone
/// @notice An `ERC721Collection` that has no metadata folder. Its ABI is `IMirror`.
contract MirrorCollection is IMirror, ERC721Collection {
    constructor(address diamond_) ERC721Collection(diamond_) {}

    /// @inheritdoc IMirror
    function mint(address to, uint256 id, string calldata tokenUri) external {
        _forward(msg.sig);
    }

    /// @inheritdoc IMirror
    function minter() external view returns (address) {
        _forwardView(msg.sig);
    }

    /// @inheritdoc IERC721Tokens
    function contractURI() external pure override(IERC721Tokens, ERC721Collection) returns (string memory) {
        return "";
    }

    /// @notice Refused: a mirror has no artworks, only tokens.
    function uri(uint256) external pure returns (string memory) {
        revert ISeasonErrors.WrongSeasonKind();
    }
}
