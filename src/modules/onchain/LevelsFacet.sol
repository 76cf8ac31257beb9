// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {MessageHashUtils} from "@openzeppelin/contracts/utils/cryptography/MessageHashUtils.sol";
import {IFacet} from "../../interfaces/IFacet.sol";
import {IMetadataAdmin} from "../../interfaces/IMetadataAdmin.sol";
import {Gate} from "../../libraries/LibGate.sol";
import {LibLifecycle} from "../../libraries/LibLifecycle.sol";
import {LibSeasonCall} from "../../libraries/LibSeasonCall.sol";
import {LibSeasonEvents} from "../../libraries/LibSeasonEvents.sol";
import {LibSeasons, Season} from "../../libraries/LibSeasons.sol";
import {LibVoucher} from "../../libraries/LibVoucher.sol";
import {LibERC721} from "../erc721/libraries/LibERC721.sol";
import {LibERC721Events} from "../erc721/libraries/LibERC721Events.sol";
import {IOnchainModule} from "./IOnchainModule.sol";
import {IOnchainSeason} from "./IOnchainSeason.sol";
import {LibDocuments} from "./libraries/LibDocuments.sol";
import {Level, LibOnchain} from "./libraries/LibOnchain.sol";

/// @title Tokens' levels
/// @dev A signature has no nonce: once used, its level is reached, and that refuses it for ever.
contract LevelsFacet is IFacet, IOnchainSeason {
    bytes32 private constant DOMAIN_TYPE_HASH =
        keccak256("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)");
    bytes32 private constant LEVEL_TYPE_HASH = keccak256("Level(uint256 id,uint256 level,uint256 deadline)");

    /// @inheritdoc IOnchainSeason
    function raiseLevel(uint256 id, uint256 level, uint256 deadline, bytes calldata signature) external {
        Season storage season = LibSeasonCall.season();
        Level storage stored = _level(season, msg.sender, id);
        Gate gate = season.gate.load();
        if (season.frozen) revert IMetadataAdmin.MetadataIsFrozen(season.id);
        LibLifecycle.enforceNotPaused();
        if (gate.signer() == address(0)) revert NoLevelSigner(season.id);
        if (level <= stored.reached()) revert LevelNotHigher(id, level, stored.reached());
        if (level > type(uint32).max) revert LevelTooHigh(level, type(uint32).max);
        if (block.timestamp > deadline) revert LevelExpired(deadline);
        if (!LibVoucher.isSignedBy(gate.signer(), _digest(id, level, deadline), signature)) {
            revert InvalidLevelSignature(gate.signer());
        }

        stored.raised = uint32(level);
        emit IOnchainModule.LevelRaised(season.id, id, level);
        if (LibERC721.isERC721(gate)) return LibERC721Events.emitMetadataUpdate(msg.sender, id);
        bytes32 content = LibOnchain.get(msg.sender).content;
        LibSeasonEvents.emitURI(msg.sender, LibDocuments.artworkUri(content, gate, id, level), id);
    }

    /// @inheritdoc IOnchainSeason
    function showLevel(uint256 id, uint256 level) external {
        (, address account) = LibERC721.context();
        Season storage season = LibSeasons.get(msg.sender);
        Level storage stored = _level(season, msg.sender, id);
        LibLifecycle.enforceNotPaused();
        if (account != LibERC721.existing(msg.sender, id).owner) revert NotTokenHolder(id, account);
        if (level > stored.reached()) revert LevelNotReached(id, level, stored.reached());

        stored.chosen = level == stored.reached() ? 0 : uint32(level);
        emit IOnchainModule.LevelShown(season.id, id, stored.chosen);
        LibERC721Events.emitMetadataUpdate(msg.sender, id);
    }

    /// @inheritdoc IOnchainSeason
    function levelOf(uint256 id) external view returns (uint256) {
        return _level(LibSeasonCall.season(), msg.sender, id).reached();
    }

    /// @inheritdoc IOnchainSeason
    function shownLevelOf(uint256 id) external view returns (uint256) {
        return _level(LibSeasonCall.season(), msg.sender, id).shown();
    }

    /// @notice What the `erc721` module asks, at the diamond, for the `tokenURI` of a season that is on chain.
    function onchainTokenURI(address season, uint256 tokenId) external view returns (string memory) {
        uint256 level = _level(LibSeasons.get(season), season, tokenId).shown();
        Gate gate = LibSeasons.get(season).gate.load();
        uint256 original = LibERC721.originalOf(season, gate, tokenId);
        return LibDocuments.artworkUri(LibOnchain.get(season).content, gate, original, level);
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(
            this.raiseLevel.selector,
            this.showLevel.selector,
            this.levelOf.selector,
            this.shownLevelOf.selector,
            this.onchainTokenURI.selector
        );
    }

    /// @dev Reverts unless the token has a level.
    function _level(Season storage season, address seasonAddress, uint256 id) private view returns (Level storage) {
        if (LibOnchain.get(seasonAddress).content == 0) revert NotOnchain(season.id);
        if (LibERC721.isERC721(season.gate.load())) LibERC721.existing(seasonAddress, id);
        else season.gate.load().enforceToken(id);
        return LibOnchain.get(seasonAddress).levels[id];
    }

    /// @dev EIP-712's hash of a `Level`, in the domain of the season that calls.
    function _digest(uint256 id, uint256 level, uint256 deadline) private view returns (bytes32) {
        (bytes32 name, bytes32 version) = (keccak256(bytes(LibVoucher.NAME)), keccak256(bytes(LibVoucher.VERSION)));
        bytes32 domain = keccak256(abi.encode(DOMAIN_TYPE_HASH, name, version, block.chainid, msg.sender));
        return MessageHashUtils.toTypedDataHash(domain, keccak256(abi.encode(LEVEL_TYPE_HASH, id, level, deadline)));
    }
}
