// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC721Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IFacet} from "../../interfaces/IFacet.sol";
import {Gate} from "../../libraries/LibGate.sol";
import {IERC721Tokens} from "./IERC721Tokens.sol";
import {Collection, LibERC721} from "./libraries/LibERC721.sol";
import {LibSerials} from "./libraries/LibSerials.sol";
import {LibUnique} from "./libraries/LibUnique.sol";

/// @title Who holds which token of an ERC-721 season
/// @dev `msg.sender` is the season throughout.
contract ERC721OwnersFacet is IFacet {
    /// @notice See ERC-721.
    function ownerOf(uint256 tokenId) external view returns (address) {
        LibERC721.context();
        return LibERC721.existing(msg.sender, tokenId).owner;
    }

    /// @notice See ERC-721.
    function balanceOf(address account) external view returns (uint256) {
        Gate gate = _gateFor(account);
        if (LibERC721.isUnique(gate)) return LibUnique.balanceOf(msg.sender, gate, account);
        return LibSerials.balanceOf(LibERC721.get(msg.sender), account);
    }

    /// @notice See ERC-721.
    function totalSupply() external view returns (uint256) {
        (Gate gate,) = LibERC721.context();
        if (LibERC721.isUnique(gate)) return LibUnique.supply(msg.sender, gate);
        return LibSerials.supply(LibERC721.get(msg.sender));
    }

    /// @notice See ERC-721.
    function tokenByIndex(uint256 index) external view returns (uint256) {
        (Gate gate,) = LibERC721.context();
        if (LibERC721.isUnique(gate)) return LibUnique.tokenAt(msg.sender, gate, index);

        Collection storage collection = LibERC721.get(msg.sender);
        if (index >= LibSerials.supply(collection)) revert IERC721Tokens.ERC721OutOfBoundsIndex(address(0), index);
        return LibSerials.tokenAt(collection, gate, index);
    }

    /// @notice See ERC-721.
    function tokenOfOwnerByIndex(address account, uint256 index) external view returns (uint256) {
        Gate gate = _gateFor(account);
        if (LibERC721.isUnique(gate)) return LibUnique.heldAt(msg.sender, gate, account, index);

        Collection storage collection = LibERC721.get(msg.sender);
        if (index >= LibSerials.balanceOf(collection, account)) {
            revert IERC721Tokens.ERC721OutOfBoundsIndex(account, index);
        }
        return LibSerials.heldAt(collection, gate, account, index);
    }

    /// @notice An ERC-721 season's `tokensOf`.
    function erc721TokensOf(address account) external view returns (uint256[] memory ids) {
        (Gate gate,) = LibERC721.context();
        if (LibERC721.isUnique(gate)) return LibUnique.allHeld(msg.sender, gate, account);

        Collection storage collection = LibERC721.get(msg.sender);
        ids = new uint256[](LibSerials.balanceOf(collection, account));
        for (uint256 i; i < ids.length; ++i) {
            ids[i] = LibSerials.heldAt(collection, gate, account, i);
        }
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(
            this.ownerOf.selector,
            this.balanceOf.selector,
            this.totalSupply.selector,
            this.tokenByIndex.selector,
            this.tokenOfOwnerByIndex.selector,
            this.erc721TokensOf.selector
        );
    }

    function _gateFor(address account) private view returns (Gate gate) {
        (gate,) = LibERC721.context();
        if (account == address(0)) revert IERC721Errors.ERC721InvalidOwner(account);
    }
}
