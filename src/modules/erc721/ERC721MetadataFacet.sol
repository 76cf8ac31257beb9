// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC2981} from "@openzeppelin/contracts/interfaces/IERC2981.sol";
import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {IERC721Enumerable} from "@openzeppelin/contracts/token/ERC721/extensions/IERC721Enumerable.sol";
import {IERC721Metadata} from "@openzeppelin/contracts/token/ERC721/extensions/IERC721Metadata.sol";
import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {IERC165} from "@openzeppelin/contracts/utils/introspection/IERC165.sol";
import {IFacet} from "../../interfaces/IFacet.sol";
import {IMetadata} from "../../interfaces/IMetadata.sol";
import {Gate, LibGate} from "../../libraries/LibGate.sol";
import {LibSeasonText} from "../../libraries/LibSeasonText.sol";
import {LibSeasons} from "../../libraries/LibSeasons.sol";
import {LibERC721} from "./libraries/LibERC721.sol";

/// @title What wallets and marketplaces read from an ERC-721 season
/// @dev `msg.sender` is the season throughout. The core serves the name, the symbol, the royalty and `contractURI`.
contract ERC721MetadataFacet is IFacet {
    /// @dev ERC-4906 has only events, so it names its own id.
    bytes4 private constant ERC4906_ID = 0x49064906;

    /// @notice An ERC-721 season's `tokenURI`.
    function erc721TokenURI(uint256 tokenId) external view returns (string memory) {
        uint256 original = originalOf(tokenId);
        bytes4 renderer = LibERC721.get(msg.sender).renderer;
        if (renderer == 0) {
            return LibSeasonText.tokenUri(LibSeasonText.readBaseUri(LibSeasons.get(msg.sender)), original);
        }

        bytes memory question = abi.encodeWithSelector(renderer, msg.sender, tokenId);
        return abi.decode(Address.functionStaticCall(address(this), question), (string));
    }

    /// @notice See `IERC721Tokens`.
    function locked(uint256 tokenId) external view returns (bool) {
        (Gate gate,) = LibERC721.context();
        LibERC721.existing(msg.sender, tokenId);
        return !gate.has(LibGate.TRANSFERABLE);
    }

    /// @notice An ERC-721 season's `supportsInterface`.
    function erc721SupportsInterface(bytes4 interfaceId) external view returns (bool) {
        (Gate gate,) = LibERC721.context();
        // ERC-5192 and ERC-7572 have one function each.
        if (interfaceId == this.locked.selector) return !gate.has(LibGate.TRANSFERABLE);
        if (interfaceId == IMetadata.contractURI.selector) return !LibERC721.isMirror(gate);
        return interfaceId == type(IERC165).interfaceId || interfaceId == type(IERC721).interfaceId
            || interfaceId == type(IERC721Metadata).interfaceId || interfaceId == type(IERC721Enumerable).interfaceId
            || interfaceId == type(IERC2981).interfaceId || interfaceId == ERC4906_ID;
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(
            this.erc721TokenURI.selector,
            this.locked.selector,
            this.erc721SupportsInterface.selector,
            this.originalOf.selector
        );
    }

    /// @notice See `IERC721Tokens`.
    function originalOf(uint256 tokenId) public view returns (uint256) {
        (Gate gate,) = LibERC721.context();
        return LibERC721.originalOf(msg.sender, gate, tokenId);
    }
}
