// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";
import {IFacet} from "../../interfaces/IFacet.sol";
import {IMetadataAdmin} from "../../interfaces/IMetadataAdmin.sol";
import {OPERATOR_ROLE} from "../../interfaces/IRoles.sol";
import {ISeasonErrors} from "../../interfaces/ISeasonErrors.sol";
import {ISeasonFactory} from "../../interfaces/ISeasonFactory.sol";
import {SeasonKind, SeasonSettings} from "../../interfaces/SeasonTypes.sol";
import {LibAccess} from "../../libraries/LibAccess.sol";
import {LibSeasonEvents} from "../../libraries/LibSeasonEvents.sol";
import {LibSeasonText} from "../../libraries/LibSeasonText.sol";
import {LibSeasons, Season} from "../../libraries/LibSeasons.sol";
import {IERC721Module} from "../erc721/IERC721Module.sol";
import {LibERC721} from "../erc721/libraries/LibERC721.sol";
import {IOnchainModule} from "./IOnchainModule.sol";
import {LevelsFacet} from "./LevelsFacet.sol";
import {LibChunks} from "./libraries/LibChunks.sol";
import {LibDocuments} from "./libraries/LibDocuments.sol";
import {LibOnchain} from "./libraries/LibOnchain.sol";

/// @title Storing content, and giving it to seasons
contract OnchainContentFacet is IFacet, IOnchainModule {
    /// @inheritdoc IOnchainModule
    function storeChunk(bytes calldata data) external {
        LibChunks.store(data);
    }

    /// @inheritdoc IOnchainModule
    function createOnchainSeason(SeasonSettings calldata settings, uint256 edition, SeasonKind kind, bytes32 content)
        external
        returns (uint256 seasonId, address season)
    {
        LibAccess.enforceRole(OPERATOR_ROLE);
        string memory baseUri = string.concat(_location(content), "/");
        if (!Strings.equal(settings.baseUri, baseUri)) revert WrongContentURI(baseUri);

        // The chunks are looked for last, so that a trial before the upload shows every other refusal.
        (seasonId, season) = _create(settings, edition, kind);
        _attach(season, content);
    }

    /// @inheritdoc IOnchainModule
    function setContent(uint256 seasonId, bytes32 content) external {
        LibAccess.enforceRole(OPERATOR_ROLE);
        address seasonAddress = LibSeasons.addressOf(seasonId);
        Season storage season = LibSeasons.get(seasonAddress);
        if (season.frozen) revert IMetadataAdmin.MetadataIsFrozen(seasonId);

        _attach(seasonAddress, content);
        (string memory name, string memory symbol) = (LibSeasonText.readName(season), LibSeasonText.readSymbol(season));
        LibSeasonText.writeChecked(season, name, symbol, bytes(_location(content)), false);
        emit IMetadataAdmin.BaseURIChanged(seasonId, LibSeasonText.readBaseUri(season));
        LibSeasonEvents.emitContractURIUpdated(seasonAddress);
    }

    /// @inheritdoc IOnchainModule
    function chunkAddress(bytes32 hash) external view returns (address) {
        return LibChunks.find(hash);
    }

    /// @inheritdoc IOnchainModule
    function contentOf(uint256 seasonId) external view returns (bytes32) {
        return LibOnchain.get(LibSeasons.addressOf(seasonId)).content;
    }

    /// @inheritdoc IOnchainModule
    function onchainSeasonCount() external view returns (uint256) {
        return LibOnchain.state().seasonCount;
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(
            this.storeChunk.selector,
            this.createOnchainSeason.selector,
            this.setContent.selector,
            this.chunkAddress.selector,
            this.contentOf.selector,
            this.onchainSeasonCount.selector
        );
    }

    /// @dev Whichever facet creates this kind does the work, for the same caller. So this module has no code for it, and
    /// a diamond without `erc721` answers `FunctionNotFound`.
    function _create(SeasonSettings calldata settings, uint256 edition, SeasonKind kind)
        private
        returns (uint256, address)
    {
        if (kind == SeasonKind.ERC721Mirror) revert ISeasonErrors.WrongSeasonKind();
        bytes memory call = kind == SeasonKind.ERC1155
            ? abi.encodeCall(ISeasonFactory.createSeason, (settings, edition))
            : abi.encodeCall(IERC721Module.createERC721Season, (settings, edition, kind == SeasonKind.ERC721Editions));
        // solhint-disable-next-line avoid-low-level-calls
        (bool success, bytes memory answer) = address(this).delegatecall(call);
        if (!success) LowLevelCall.bubbleRevert(answer);
        return abi.decode(answer, (uint256, address));
    }

    function _attach(address seasonAddress, bytes32 content) private {
        Season storage season = LibSeasons.get(seasonAddress);
        LibChunks.enforceWhole(content);
        LibDocuments.enforceFits(content, season.gate.load());

        if (LibOnchain.get(seasonAddress).content == 0) ++LibOnchain.state().seasonCount;
        LibOnchain.get(seasonAddress).content = content;
        if (LibERC721.isERC721(season.gate.load())) {
            LibERC721.get(seasonAddress).renderer = LevelsFacet.onchainTokenURI.selector;
        }
        emit ContentSet(season.id, content);
    }

    /// @dev A content's base URI, without its last slash.
    function _location(bytes32 content) private pure returns (string memory) {
        return string.concat("onchain://", Strings.toHexString(uint256(content), 32));
    }
}
