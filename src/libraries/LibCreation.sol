// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {ISeasonErrors} from "../interfaces/ISeasonErrors.sol";
import {ISeasonFactory} from "../interfaces/ISeasonFactory.sol";
import {MintRule, SeasonSettings} from "../interfaces/SeasonTypes.sol";
import {LibGate, StoredGate} from "./LibGate.sol";
import {LibSeasonAddress} from "./LibSeasonAddress.sol";
import {LibSeasonText} from "./LibSeasonText.sol";
import {LibSeasons, Season} from "./LibSeasons.sol";
import {LibSets} from "./LibSets.sol";
import {LibSettings} from "./LibSettings.sol";

/// @title The steps of creating a season
/// @dev The caller checks access and emits the event.
library LibCreation {
    /// @dev A gate has 16 bits for the last token's index.
    uint256 private constant MAX_TOKENS = 65_536;

    /// @dev Gives the season its address and its id. It is a season once it has a gate.
    function deploy(address implementation, bytes32 cloneSalt) internal returns (uint256 seasonId, address season) {
        season = LibSeasonAddress.find(implementation, cloneSalt);
        Season storage stored = LibSeasons.get(season);
        if (stored.id != 0) revert ISeasonFactory.SeasonExists(stored.id, season);

        LibSeasonAddress.remember(implementation);
        LibSeasons.Layout storage s = LibSeasons.state();
        seasonId = stored.id = ++s.count;
        s.addresses[seasonId] = season;
        // A clone's constructor calls nothing, so nothing can re-enter here.
        Clones.cloneDeterministic(implementation, cloneSalt);
    }

    function store(Season storage season, SeasonSettings calldata settings) internal {
        _storeTokens(season, settings);
        _storeChangeable(season, settings);
    }

    function salt(string calldata baseUri, uint256 edition) internal pure returns (bytes32) {
        return keccak256(abi.encode(baseUri, edition));
    }

    /// @dev What is fixed for good. The kind is left as it is: `ERC1155` is zero.
    function _storeTokens(Season storage season, SeasonSettings calldata settings) private {
        if (settings.firstId > 1 || settings.tokenCount == 0 || settings.tokenCount > MAX_TOKENS) {
            revert ISeasonFactory.InvalidTokenRange(settings.firstId, settings.tokenCount);
        }
        if (settings.rule == MintRule.None) revert ISeasonFactory.MissingMintRule();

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
}
