// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {ISeasonAdmin} from "../interfaces/ISeasonAdmin.sol";
import {MintRule} from "../interfaces/SeasonTypes.sol";
import {Season} from "./LibSeasons.sol";

/// @title The settings that can change, checked the same way at creation and afterwards
/// @dev The caller checks access and emits the event.
library LibSettings {
    /// @dev ERC-2981 royalties are counted in these parts of the price.
    uint16 internal constant BASIS_POINTS = 10_000;

    function setSigner(Season storage season, address signer) internal {
        season.gate.load().enforceRule(MintRule.Voucher);
        if (signer == address(0)) revert ISeasonAdmin.MissingSigner();

        season.gate.signer = signer;
    }

    function setAllowlistRoot(Season storage season, bytes32 root) internal {
        season.gate.load().enforceRule(MintRule.Allowlist);
        if (root == 0) revert ISeasonAdmin.MissingAllowlistRoot();

        season.allowlistRoot = root;
    }

    function setMintWindow(Season storage season, uint64 opens, uint64 closes) internal {
        if (opens > type(uint32).max || closes > type(uint32).max || (closes != 0 && closes <= opens)) {
            revert ISeasonAdmin.InvalidMintWindow(opens, closes);
        }

        season.gate.opens = uint32(opens);
        season.gate.closes = uint32(closes);
    }

    function setRoyalty(Season storage season, address receiver, uint16 bps) internal {
        if (bps > BASIS_POINTS || (bps != 0 && receiver == address(0))) {
            revert ISeasonAdmin.InvalidRoyalty(receiver, bps);
        }

        season.royaltyReceiver = receiver;
        season.royaltyBps = bps;
    }
}
