// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IFacet} from "../../interfaces/IFacet.sol";
import {IMetadataAdmin} from "../../interfaces/IMetadataAdmin.sol";
import {OPERATOR_ROLE} from "../../interfaces/IRoles.sol";
import {ISeasonFactory} from "../../interfaces/ISeasonFactory.sol";
import {MintRule, SeasonKind, SeasonSettings} from "../../interfaces/SeasonTypes.sol";
import {LibAccess} from "../../libraries/LibAccess.sol";
import {LibGate, StoredGate} from "../../libraries/LibGate.sol";
import {LibLifecycle} from "../../libraries/LibLifecycle.sol";
import {LibSeasonText} from "../../libraries/LibSeasonText.sol";
import {LibSeasons, Season} from "../../libraries/LibSeasons.sol";
import {LibERC721} from "../erc721/libraries/LibERC721.sol";
import {LibERC721Creation} from "../erc721/libraries/LibERC721Creation.sol";
import {IBridgeModule} from "./IBridgeModule.sol";
import {MirrorCollection} from "./MirrorCollection.sol";
import {MirrorFacet} from "./MirrorFacet.sol";
import {LibMirrors} from "./libraries/LibMirrors.sol";

/// @title Creating mirrors, and naming their minters
contract MirrorAdminFacet is IFacet, IBridgeModule {
    /// @dev Every season has a base URI. A mirror's is this and a slash, and names no place.
    bytes private constant PATH = "mirror:";

    /// @inheritdoc IBridgeModule
    function createMirror(string memory name, string memory symbol, address minter, uint256 edition)
        external
        returns (uint256 seasonId, address season)
    {
        LibAccess.enforceRole(OPERATOR_ROLE);
        if (minter == address(0)) revert MissingMinter();
        LibSeasonText.enforceNames(name, symbol);

        (seasonId, season) =
            LibERC721Creation.deploy(SeasonKind.ERC721Mirror, _code(), _salt(name, symbol, minter, edition));
        Season storage stored = LibSeasons.get(season);
        stored.gate = StoredGate({
            signer: minter, opens: 0, closes: 0, lastIndex: 0, rule: MintRule.Voucher, flags: LibGate.TRANSFERABLE
        });
        stored.frozen = true;
        LibERC721Creation.setKind(stored, SeasonKind.ERC721Mirror);
        LibSeasonText.writeChecked(stored, name, symbol, PATH, false);
        LibERC721.get(season).renderer = MirrorFacet.mirrorTokenURI.selector;
        ++LibMirrors.state().count;

        emit ISeasonFactory.SeasonCreated(seasonId, season, SeasonKind.ERC721Mirror, _settings(name, symbol, minter));
        emit MirrorMinterChanged(seasonId, minter);
        emit IMetadataAdmin.MetadataFrozen(seasonId);
        // The core then refuses to make it current, to mint in it, and to let an operator change its signer.
        LibLifecycle.close(season);
    }

    /// @inheritdoc IBridgeModule
    function setMirrorMinter(uint256 seasonId, address minter) external {
        LibAccess.enforceOwner();
        Season storage season = LibSeasons.byId(seasonId);
        if (!LibERC721.isMirror(season.gate.load())) revert NotAMirror(seasonId);

        season.gate.signer = minter;
        emit MirrorMinterChanged(seasonId, minter);
    }

    /// @inheritdoc IBridgeModule
    function predictMirrorAddress(string memory name, string memory symbol, address minter, uint256 edition)
        external
        view
        returns (address)
    {
        return LibERC721Creation.predict(_code(), _salt(name, symbol, minter, edition));
    }

    /// @inheritdoc IBridgeModule
    function mirrorCount() external view returns (uint256) {
        return LibMirrors.state().count;
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(
            this.createMirror.selector,
            this.setMirrorMinter.selector,
            this.predictMirrorAddress.selector,
            this.mirrorCount.selector
        );
    }

    /// @dev What `getSeason` gives for the new mirror.
    function _settings(string memory name, string memory symbol, address minter)
        private
        pure
        returns (SeasonSettings memory settings)
    {
        settings.name = name;
        settings.symbol = symbol;
        settings.baseUri = string.concat(string(PATH), "/");
        settings.tokenCount = 1;
        settings.rule = MintRule.Voucher;
        settings.signer = minter;
        settings.transferable = true;
    }

    /// @dev No other season has such a salt: the encoding of theirs starts with another offset.
    function _salt(string memory name, string memory symbol, address minter, uint256 edition)
        private
        pure
        returns (bytes32)
    {
        return keccak256(abi.encode(name, symbol, minter, edition));
    }

    function _code() private pure returns (bytes memory) {
        return type(MirrorCollection).creationCode;
    }
}
