// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC721Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IFacet} from "../../interfaces/IFacet.sol";
import {Gate, LibGate} from "../../libraries/LibGate.sol";
import {LibLedger} from "../../libraries/LibLedger.sol";
import {LibLifecycle} from "../../libraries/LibLifecycle.sol";
import {LibSeasonEvents} from "../../libraries/LibSeasonEvents.sol";
import {LibSeasons} from "../../libraries/LibSeasons.sol";
import {IERC721Relay} from "./IERC721Relay.sol";
import {IERC721Tokens} from "./IERC721Tokens.sol";
import {LibERC721, Token} from "./libraries/LibERC721.sol";
import {LibERC721Events} from "./libraries/LibERC721Events.sol";
import {LibSerials} from "./libraries/LibSerials.sol";
import {LibUnique} from "./libraries/LibUnique.sol";

/// @title ERC-721 transfers, approvals and burns
/// @dev `msg.sender` is the season throughout. The core's `isApprovedForAll` serves both kinds.
contract ERC721TransfersFacet is IFacet, IERC721Errors {
    /// @notice See ERC-721.
    function transferFrom(address from, address to, uint256 tokenId) external {
        _transfer(from, to, tokenId);
        IERC721Relay(msg.sender).relayTransfer(from, to, tokenId);
    }

    /// @notice See ERC-721.
    function safeTransferFrom(address from, address to, uint256 tokenId) external {
        IERC721Relay(msg.sender).relaySafeTransfer(_transfer(from, to, tokenId), from, to, tokenId, "");
    }

    /// @notice See ERC-721.
    function safeTransferFrom(address from, address to, uint256 tokenId, bytes calldata data) external {
        IERC721Relay(msg.sender).relaySafeTransfer(_transfer(from, to, tokenId), from, to, tokenId, data);
    }

    /// @notice See `IERC721Tokens`.
    function burn(uint256 tokenId) external {
        (Gate gate, address operator) = _begin();
        (Token storage token, address from) = _authorize(operator, tokenId);

        _updateLists(gate, token, from, address(0), tokenId);
        if (LibERC721.isUnique(gate)) LibUnique.markBurnt(msg.sender, tokenId);
        delete LibERC721.get(msg.sender).tokens[tokenId];
        IERC721Relay(msg.sender).relayTransfer(from, address(0), tokenId);
    }

    /// @notice See ERC-721.
    function approve(address to, uint256 tokenId) external {
        (, address caller) = LibERC721.context();
        Token storage token = LibERC721.existing(msg.sender, tokenId);
        if (!_actsFor(token.owner, caller)) revert ERC721InvalidApprover(caller);

        token.hasApproval = true;
        LibERC721.get(msg.sender).approvals[tokenId] = to;
        LibERC721Events.emitApproval(msg.sender, token.owner, to, tokenId);
    }

    /// @notice An ERC-721 season's `setApprovalForAll`.
    function erc721SetApprovalForAll(address operator, bool approved) external {
        (, address caller) = LibERC721.context();
        if (operator == address(0)) revert ERC721InvalidOperator(operator);

        LibLedger.get(msg.sender, caller).approvals[operator] = approved;
        // Both standards have the same event.
        LibSeasonEvents.emitApprovalForAll(msg.sender, caller, operator, approved);
    }

    /// @notice See ERC-721.
    function getApproved(uint256 tokenId) external view returns (address) {
        LibERC721.context();
        return _approved(LibERC721.existing(msg.sender, tokenId), tokenId);
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(
            this.transferFrom.selector,
            bytes4(keccak256("safeTransferFrom(address,address,uint256)")),
            bytes4(keccak256("safeTransferFrom(address,address,uint256,bytes)")),
            this.burn.selector,
            this.approve.selector,
            this.erc721SetApprovalForAll.selector,
            this.getApproved.selector
        );
    }

    function _transfer(address from, address to, uint256 tokenId) private returns (address) {
        (Gate gate, address operator) = _begin();
        if (to == address(0)) revert ERC721InvalidReceiver(to);
        (Token storage token, address holder) = _authorize(operator, tokenId);
        if (holder != from) revert ERC721IncorrectOwner(from, tokenId, holder);
        if (!gate.has(LibGate.TRANSFERABLE)) revert IERC721Tokens.NotTransferable(LibSeasons.get(msg.sender).id);

        _updateLists(gate, token, from, to, tokenId);
        token.owner = to;
        token.hasApproval = false;
        return operator;
    }

    function _updateLists(Gate gate, Token storage token, address from, address to, uint256 tokenId) private {
        if (LibERC721.hasSerials(gate)) LibSerials.move(LibERC721.get(msg.sender), gate, token, to);
        else LibLedger.move(msg.sender, from, to, tokenId, 1);
    }

    function _begin() private view returns (Gate gate, address operator) {
        (gate, operator) = LibERC721.context();
        // A live season is not paused, which saves a read.
        if (!gate.has(LibGate.LIVE)) LibLifecycle.enforceNotPaused();
    }

    /// @dev A node lets a simulated call come from the zero address, which must not pass for "no approval".
    function _authorize(address operator, uint256 tokenId) private view returns (Token storage token, address holder) {
        token = LibERC721.existing(msg.sender, tokenId);
        holder = token.owner;
        if (_actsFor(holder, operator)) return (token, holder);
        if (operator == address(0) || operator != _approved(token, tokenId)) {
            revert ERC721InsufficientApproval(operator, tokenId);
        }
    }

    function _actsFor(address holder, address caller) private view returns (bool) {
        return caller == holder || LibLedger.get(msg.sender, holder).approvals[caller];
    }

    function _approved(Token storage token, uint256 tokenId) private view returns (address) {
        return token.hasApproval ? LibERC721.get(msg.sender).approvals[tokenId] : address(0);
    }
}
