// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC2981} from "@openzeppelin/contracts/interfaces/IERC2981.sol";
import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {IERC721Enumerable} from "@openzeppelin/contracts/token/ERC721/extensions/IERC721Enumerable.sol";
import {IERC721Metadata} from "@openzeppelin/contracts/token/ERC721/extensions/IERC721Metadata.sol";
import {IERC165} from "@openzeppelin/contracts/utils/introspection/IERC165.sol";
import {IMint} from "../../interfaces/IMint.sol";
import {ISeasonRelay} from "../../interfaces/ISeasonRelay.sol";
import {ERC721BatchFacet} from "./ERC721BatchFacet.sol";
import {ERC721MetadataFacet} from "./ERC721MetadataFacet.sol";
import {ERC721MintFacet} from "./ERC721MintFacet.sol";
import {ERC721OwnersFacet} from "./ERC721OwnersFacet.sol";
import {ERC721Relay} from "./ERC721Relay.sol";
import {ERC721TransfersFacet} from "./ERC721TransfersFacet.sol";
import {IERC721Tokens} from "./IERC721Tokens.sol";

// solhint-disable no-unused-vars

/// @title What each ERC-721 season's address runs, as an ERC-1167 clone
/// @notice It has no state and no rules: every call goes to the diamond, with the caller's address appended. Its ABI is
/// `IERC721Season`. A function that is not spelled out here is passed on too.
/// @dev Where an ERC-1155 season has a function of the same selector, the call goes on under another. So the core's
/// facets stay routed and never ask for the kind, and other modules can override them.
contract ERC721Collection is IERC721Tokens, IMint, ERC721Relay {
    constructor(address diamond_) ERC721Relay(diamond_) {}

    /// @notice Passes on any other function.
    fallback() external payable {
        // Otherwise the appended address would complete the selector.
        if (msg.data.length < 4) revert ISeasonRelay.MissingSelector();
        _forward(msg.sig);
    }

    /// @inheritdoc IMint
    function mint(uint256[] calldata ids) external {
        _forward(ERC721MintFacet.erc721Mint.selector);
    }

    /// @inheritdoc IMint
    function mintWithVoucher(address account, uint256[] calldata ids, uint256 deadline, bytes calldata signature)
        external
    {
        _forward(ERC721MintFacet.erc721MintWithVoucher.selector);
    }

    /// @inheritdoc IMint
    function mintWithProof(address account, uint256[] calldata ids, bytes32[] calldata proof) external {
        _forward(ERC721MintFacet.erc721MintWithProof.selector);
    }

    /// @notice See `IBatchMint`.
    function mintBatchWithVoucher(
        address[] calldata accounts,
        uint256[] calldata ids,
        uint256 deadline,
        bytes calldata signature
    ) external returns (uint8[] memory) {
        _forward(ERC721BatchFacet.erc721MintBatchWithVoucher.selector);
    }

    /// @inheritdoc IERC721
    function transferFrom(address from, address to, uint256 tokenId) external {
        _forward(msg.sig);
    }

    /// @inheritdoc IERC721
    function safeTransferFrom(address from, address to, uint256 tokenId) external {
        _forward(msg.sig);
    }

    /// @inheritdoc IERC721
    function safeTransferFrom(address from, address to, uint256 tokenId, bytes calldata data) external {
        _forward(msg.sig);
    }

    /// @inheritdoc IERC721Tokens
    function burn(uint256 tokenId) external {
        _forward(msg.sig);
    }

    /// @inheritdoc IERC721
    function approve(address to, uint256 tokenId) external {
        _forward(msg.sig);
    }

    /// @inheritdoc IERC721
    function setApprovalForAll(address operator, bool approved) external {
        _forward(ERC721TransfersFacet.erc721SetApprovalForAll.selector);
    }

    /// @inheritdoc IERC721
    function getApproved(uint256 tokenId) external view returns (address) {
        _forwardView(msg.sig);
    }

    /// @inheritdoc IERC721
    function isApprovedForAll(address account, address operator) external view returns (bool) {
        _forwardView(msg.sig);
    }

    /// @inheritdoc IERC721
    function ownerOf(uint256 tokenId) external view returns (address) {
        _forwardView(msg.sig);
    }

    /// @inheritdoc IERC721
    function balanceOf(address account) external view returns (uint256) {
        _forwardView(msg.sig);
    }

    /// @inheritdoc IERC721Enumerable
    function totalSupply() external view returns (uint256) {
        _forwardView(msg.sig);
    }

    /// @inheritdoc IERC721Enumerable
    function tokenByIndex(uint256 index) external view returns (uint256) {
        _forwardView(msg.sig);
    }

    /// @inheritdoc IERC721Enumerable
    function tokenOfOwnerByIndex(address account, uint256 index) external view returns (uint256) {
        _forwardView(msg.sig);
    }

    /// @inheritdoc IERC721Tokens
    function tokensOf(address account) external view returns (uint256[] memory) {
        _forwardView(ERC721OwnersFacet.erc721TokensOf.selector);
    }

    /// @notice See `IMintInfo`.
    function mintStatus(address account, uint256 id) external view returns (uint8) {
        _forwardView(ERC721MintFacet.erc721MintStatus.selector);
    }

    /// @notice See `IMintInfo`.
    function hasMinted(address account, uint256 id) external view returns (bool) {
        _forwardView(msg.sig);
    }

    /// @inheritdoc IERC721Metadata
    function name() external view returns (string memory) {
        _forwardView(msg.sig);
    }

    /// @inheritdoc IERC721Metadata
    function symbol() external view returns (string memory) {
        _forwardView(msg.sig);
    }

    /// @inheritdoc IERC721Metadata
    function tokenURI(uint256 tokenId) external view returns (string memory) {
        _forwardView(ERC721MetadataFacet.erc721TokenURI.selector);
    }

    /// @inheritdoc IERC721Tokens
    function contractURI() external view virtual returns (string memory) {
        _forwardView(msg.sig);
    }

    /// @inheritdoc IERC721Tokens
    function originalOf(uint256 tokenId) external view returns (uint256) {
        _forwardView(msg.sig);
    }

    /// @inheritdoc IERC721Tokens
    function locked(uint256 tokenId) external view returns (bool) {
        _forwardView(msg.sig);
    }

    /// @inheritdoc IERC2981
    function royaltyInfo(uint256 tokenId, uint256 salePrice) external view returns (address, uint256) {
        _forwardView(msg.sig);
    }

    /// @inheritdoc IERC165
    function supportsInterface(bytes4 interfaceId) external view returns (bool) {
        _forwardView(ERC721MetadataFacet.erc721SupportsInterface.selector);
    }

    /// @inheritdoc IERC721Tokens
    function owner() external view returns (address) {
        _forwardView(msg.sig);
    }

    /// @inheritdoc IERC721Tokens
    function diamond() external view returns (address) {
        return DIAMOND;
    }

    /// @dev Ends the call with the diamond's answer. It never returns to Solidity, so it may use all of memory.
    function _forward(bytes4 selector) internal {
        address target = DIAMOND;
        assembly {
            mstore(0, selector)
            calldatacopy(4, 4, sub(calldatasize(), 4))
            mstore(calldatasize(), shl(96, caller()))
            let success := call(gas(), target, callvalue(), 0, add(calldatasize(), 20), 0, 0)
            returndatacopy(0, 0, returndatasize())
            if success { return(0, returndatasize()) }
            revert(0, returndatasize())
        }
    }

    /// @dev `_forward` as a static call.
    function _forwardView(bytes4 selector) internal view {
        address target = DIAMOND;
        assembly {
            mstore(0, selector)
            calldatacopy(4, 4, sub(calldatasize(), 4))
            mstore(calldatasize(), shl(96, caller()))
            let success := staticcall(gas(), target, 0, add(calldatasize(), 20), 0, 0)
            returndatacopy(0, 0, returndatasize())
            if success { return(0, returndatasize()) }
            revert(0, returndatasize())
        }
    }
}
