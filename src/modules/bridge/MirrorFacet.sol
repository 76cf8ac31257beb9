// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC721Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IFacet} from "../../interfaces/IFacet.sol";
import {ISeasonErrors} from "../../interfaces/ISeasonErrors.sol";
import {Gate} from "../../libraries/LibGate.sol";
import {LibLifecycle} from "../../libraries/LibLifecycle.sol";
import {LibSeasonCall} from "../../libraries/LibSeasonCall.sol";
import {LibSeasons} from "../../libraries/LibSeasons.sol";
import {IERC721Relay} from "../erc721/IERC721Relay.sol";
import {Collection, LibERC721} from "../erc721/libraries/LibERC721.sol";
import {LibERC721Events} from "../erc721/libraries/LibERC721Events.sol";
import {LibSerials} from "../erc721/libraries/LibSerials.sol";
import {IBridgeModule} from "./IBridgeModule.sol";
import {IMirror} from "./IMirror.sol";
import {LibMirrors} from "./libraries/LibMirrors.sol";

/// @title Minting in a mirror
/// @dev `msg.sender` is the mirror, except in `mirrorTokenURI`. The minter is its caller, never a role.
contract MirrorFacet is IFacet {
    /// @dev Storing this much takes 11.4 million gas. A mint must fit a transaction, or the original stays locked.
    uint256 private constant MAX_STORED_URI = 16_384;

    /// @notice See `IMirror`.
    function mint(address to, uint256 id, string calldata uri) external {
        (Gate gate, address caller) = _context();
        if (caller != gate.signer() || caller == address(0)) revert IMirror.NotMinter(caller, gate.signer());
        LibLifecycle.enforceNotPaused();
        if (to == address(0)) revert IERC721Errors.ERC721InvalidReceiver(to);
        Collection storage collection = LibERC721.get(msg.sender);
        if (collection.tokens[id].owner != address(0)) revert IMirror.TokenExists(id);

        LibSerials.mintAs(collection, to, id);
        mapping(uint256 => string) storage uris = LibMirrors.state().uris[msg.sender];
        bool hadUri = bytes(uris[id]).length != 0;
        if (bytes(uri).length > MAX_STORED_URI) delete uris[id];
        else uris[id] = uri;
        emit IBridgeModule.MirrorURISet(LibSeasons.get(msg.sender).id, id, uri);
        IERC721Relay(msg.sender).relayTransfer(address(0), to, id);
        // Marketplaces may remember the URI that it had before a burn.
        if (hadUri) LibERC721Events.emitMetadataUpdate(msg.sender, id);
    }

    /// @notice See `IMirror`.
    function minter() external view returns (address) {
        (Gate gate,) = _context();
        return gate.signer();
    }

    /// @notice Where a mirror's `tokenURI` comes from.
    function mirrorTokenURI(address mirror, uint256 tokenId) external view returns (string memory) {
        if (!LibERC721.isMirror(LibSeasons.get(mirror).gate.load())) revert ISeasonErrors.WrongSeasonKind();
        LibERC721.existing(mirror, tokenId);
        return LibMirrors.state().uris[mirror][tokenId];
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(this.mint.selector, this.minter.selector, this.mirrorTokenURI.selector);
    }

    function _context() private view returns (Gate gate, address caller) {
        (gate, caller) = LibSeasonCall.context();
        if (!LibERC721.isMirror(gate)) revert ISeasonErrors.WrongSeasonKind();
    }
}
