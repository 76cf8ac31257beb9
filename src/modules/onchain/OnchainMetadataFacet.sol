// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Memory} from "@openzeppelin/contracts/utils/Memory.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IFacet} from "../../interfaces/IFacet.sol";
import {IMetadataAdmin} from "../../interfaces/IMetadataAdmin.sol";
import {OPERATOR_ROLE} from "../../interfaces/IRoles.sol";
import {LibAccess} from "../../libraries/LibAccess.sol";
import {Gate, LibGate} from "../../libraries/LibGate.sol";
import {LibSeasonCall} from "../../libraries/LibSeasonCall.sol";
import {LibSeasonEvents} from "../../libraries/LibSeasonEvents.sol";
import {LibSeasonText} from "../../libraries/LibSeasonText.sol";
import {LibSeasons, Season} from "../../libraries/LibSeasons.sol";
import {LibERC721} from "../erc721/libraries/LibERC721.sol";
import {IOnchainModule} from "./IOnchainModule.sol";
import {LibDocuments} from "./libraries/LibDocuments.sol";
import {LibOnchain, OnchainSeason} from "./libraries/LibOnchain.sol";

/// @title The core's functions that would append a file's name to the base URI
/// @dev For a season that is not on chain, each does what `MetadataFacet` or `MetadataAdminFacet` does.
contract OnchainMetadataFacet is IFacet {
    /// @dev As in `MetadataAdminFacet`.
    uint256 private constant ANNOUNCED_AT_ONCE = 256;

    /// @notice See `IMetadataAdmin`. It takes a season off the chain, whose levels are kept for its return.
    function setBaseURI(uint256 seasonId, string calldata baseUri) external {
        LibAccess.enforceRole(OPERATOR_ROLE);
        address seasonAddress = LibSeasons.addressOf(seasonId);
        Season storage season = LibSeasons.get(seasonAddress);
        if (season.frozen) revert IMetadataAdmin.MetadataIsFrozen(seasonId);
        if (bytes10(bytes(baseUri)) == "onchain://") revert IOnchainModule.ReservedBaseURI(baseUri);

        if (LibOnchain.get(seasonAddress).content != 0) {
            delete LibOnchain.get(seasonAddress).content;
            delete LibERC721.get(seasonAddress).renderer;
            --LibOnchain.state().seasonCount;
            emit IOnchainModule.ContentSet(seasonId, 0);
        }
        LibSeasonText.write(season, LibSeasonText.readName(season), LibSeasonText.readSymbol(season), baseUri);
        emit IMetadataAdmin.BaseURIChanged(seasonId, baseUri);
        LibSeasonEvents.emitContractURIUpdated(seasonAddress);
        Gate gate = season.gate.load();
        if (gate.has(LibGate.OTHER_KIND)) return;
        announceURIs(seasonId, gate.firstId(), Math.min(gate.lastId(), gate.firstId() + ANNOUNCED_AT_ONCE - 1));
    }

    /// @notice See `IMetadata`.
    function tokenURI(uint256 id) external view returns (string memory) {
        return uri(id);
    }

    /// @notice See `IMetadata`. On chain, it is a data URI.
    function contractURI() external view returns (string memory) {
        Season storage season = LibSeasonCall.season();
        bytes32 content = LibOnchain.get(msg.sender).content;
        if (content == 0) return string.concat(LibSeasonText.readBaseUri(season), "collection.json");
        return LibDocuments.collectionUri(content);
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(
            this.uri.selector,
            this.tokenURI.selector,
            this.contractURI.selector,
            this.setBaseURI.selector,
            this.announceURIs.selector
        );
    }

    /// @notice See `IMetadataAdmin`. On chain each event holds a whole document, so choose a range that fits the gas.
    function announceURIs(uint256 seasonId, uint256 fromId, uint256 toId) public {
        address seasonAddress = LibSeasons.addressOf(seasonId);
        Season storage season = LibSeasons.get(seasonAddress);
        Gate gate = season.gate.load();
        gate.enforceERC1155();
        gate.enforceToken(fromId);
        gate.enforceToken(toId);
        if (toId < fromId) revert IMetadataAdmin.InvalidRange(fromId, toId);

        string memory baseUri = LibSeasonText.readBaseUri(season);
        OnchainSeason storage onchain = LibOnchain.get(seasonAddress);
        Memory.Pointer free = Memory.getFreeMemoryPointer();
        for (uint256 id = fromId; id <= toId; ++id) {
            LibSeasonEvents.emitURI(seasonAddress, _uri(onchain, gate, baseUri, id), id);
            // Memory costs by its square, and nothing of this round is used again.
            Memory.unsafeSetFreeMemoryPointer(free);
        }
    }

    /// @notice See `IMetadata`. On chain, it is a data URI. In an ERC-721 season that shows the artwork at level 1.
    function uri(uint256 id) public view returns (string memory) {
        Season storage season = LibSeasonCall.season();
        season.gate.load().enforceToken(id);
        return _uri(LibOnchain.get(msg.sender), season.gate.load(), LibSeasonText.readBaseUri(season), id);
    }

    function _uri(OnchainSeason storage onchain, Gate gate, string memory baseUri, uint256 id)
        private
        view
        returns (string memory)
    {
        if (onchain.content == 0) return LibSeasonText.tokenUri(baseUri, id);
        uint256 level = gate.has(LibGate.OTHER_KIND) ? 1 : onchain.levels[id].reached();
        return LibDocuments.artworkUri(onchain.content, gate, id, level);
    }
}
