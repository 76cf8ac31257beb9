// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {IFacet} from "../interfaces/IFacet.sol";
import {OPERATOR_ROLE} from "../interfaces/IRoles.sol";
import {ISeasonErrors} from "../interfaces/ISeasonErrors.sol";
import {ISeasonFactory} from "../interfaces/ISeasonFactory.sol";
import {MintRule, SeasonKind, SeasonSettings} from "../interfaces/SeasonTypes.sol";
import {LibAccess} from "../libraries/LibAccess.sol";
import {LibGate, StoredGate} from "../libraries/LibGate.sol";
import {LibLifecycle} from "../libraries/LibLifecycle.sol";
import {LibSeasonAddress} from "../libraries/LibSeasonAddress.sol";
import {LibSeasonText} from "../libraries/LibSeasonText.sol";
import {LibSeasons, Season} from "../libraries/LibSeasons.sol";
import {LibSets} from "../libraries/LibSets.sol";
import {LibSettings} from "../libraries/LibSettings.sol";

/// @title Creating seasons
contract SeasonFactoryFacet is IFacet, ISeasonFactory {
    /// @dev A gate has 16 bits for the last token's index.
    uint256 private constant MAX_TOKENS = 65_536;

    /// @inheritdoc ISeasonFactory
    function createSeason(SeasonSettings calldata settings, uint256 edition)
        external
        returns (uint256 seasonId, address season)
    {
        LibAccess.enforceRole(OPERATOR_ROLE);
        season = predictSeasonAddress(settings.baseUri, edition);
        Season storage stored = LibSeasons.get(season);
        if (stored.id != 0) revert SeasonExists(stored.id, season);

        address implementation = seasonImplementation(SeasonKind.ERC1155);
        LibSeasonAddress.remember(implementation);
        LibSeasons.Layout storage s = LibSeasons.state();
        seasonId = stored.id = ++s.count;
        s.addresses[seasonId] = season;
        _storeTokens(stored, settings);
        _storeChangeable(stored, settings);
        // A clone's constructor calls nothing, so nothing can re-enter here.
        Clones.cloneDeterministic(implementation, _salt(settings.baseUri, edition));
        emit SeasonCreated(seasonId, season, SeasonKind.ERC1155, settings);
        LibLifecycle.setCurrent(season);
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(
            this.createSeason.selector, this.predictSeasonAddress.selector, this.seasonImplementation.selector
        );
    }

    /// @inheritdoc ISeasonFactory
    function predictSeasonAddress(string calldata baseUri, uint256 edition) public view returns (address) {
        return LibSeasonAddress.find(seasonImplementation(SeasonKind.ERC1155), _salt(baseUri, edition));
    }

    /// @inheritdoc ISeasonFactory
    function seasonImplementation(SeasonKind kind) public view returns (address) {
        return LibSeasons.state().implementations[kind];
    }

    /// @dev What is fixed for good. The kind is left as it is: `ERC1155` is zero.
    function _storeTokens(Season storage season, SeasonSettings calldata settings) private {
        if (settings.firstId > 1 || settings.tokenCount == 0 || settings.tokenCount > MAX_TOKENS) {
            revert InvalidTokenRange(settings.firstId, settings.tokenCount);
        }
        if (settings.rule == MintRule.None) revert MissingMintRule();

        uint8 flags;
        if (settings.firstId == 1) flags |= LibGate.STARTS_AT_ONE;
        if (settings.sets.length != 0) flags |= LibGate.HAS_SETS;
        if (settings.transferable) flags |= LibGate.TRANSFERABLE;
        season.gate = StoredGate({
            signer: address(0),
            opens: 0,
            closes: 0,
            lastIndex: uint16(settings.tokenCount - 1),
            rule: settings.rule,
            flags: flags
        });
        LibSets.write(season, settings.sets);
    }

    /// @dev A signer or a root under another rule is refused, not ignored: whoever gave it expects a limit.
    function _storeChangeable(Season storage season, SeasonSettings calldata settings) private {
        if (settings.rule == MintRule.Voucher || settings.signer != address(0)) {
            LibSettings.setSigner(season, settings.signer);
        }
        if (settings.rule == MintRule.Allowlist || settings.allowlistRoot != 0) {
            LibSettings.setAllowlistRoot(season, settings.allowlistRoot);
        }
        if (settings.royaltyReceiver != address(0) || settings.royaltyBps != 0) {
            LibSettings.setRoyalty(season, settings.royaltyReceiver, settings.royaltyBps);
        }
        LibSettings.setMintWindow(season, settings.opens, settings.closes);
        // A proposal that is executed too late would otherwise displace the live season with a dead one.
        if (settings.closes != 0 && settings.closes <= block.timestamp) {
            revert ISeasonErrors.MintEnded(settings.closes);
        }
        LibSeasonText.write(season, settings.name, settings.symbol, settings.baseUri);
    }

    function _salt(string calldata baseUri, uint256 edition) private pure returns (bytes32) {
        return keccak256(abi.encode(baseUri, edition));
    }
}
