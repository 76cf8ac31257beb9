// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IMetadataAdmin} from "../../../src/interfaces/IMetadataAdmin.sol";
import {OPERATOR_ROLE} from "../../../src/interfaces/IRoles.sol";
import {ISeasonAdmin} from "../../../src/interfaces/ISeasonAdmin.sol";
import {ISeasonErrors} from "../../../src/interfaces/ISeasonErrors.sol";
import {ISeasonFactory} from "../../../src/interfaces/ISeasonFactory.sol";
import {MintRule} from "../../../src/interfaces/SeasonTypes.sol";
import {OK, SeasonModel} from "../Model.sol";
import {MAX_SEASONS, baseUriOf, settingsOf} from "../World.sol";
import {Handler} from "./Handler.sol";

/// @title Creating and running seasons, and passing time
abstract contract SeasonHandler is Handler {
    /// @dev The first three seasons have one rule each. Once there are enough, it tries to repeat the last one.
    function createSeason(uint256 seed) external rolling(seed) {
        uint256 count = model.seasonCount();
        SeasonModel memory season;
        season.rule = MintRule(1 + (count < 3 ? count : _roll(3)));
        season.firstId = uint32(_roll(2));
        season.lastId = _oneIn(3) ? 3 : uint32(127 + _roll(2));
        (season.hasSets, season.transferable) = (_oneIn(2), !_oneIn(4));
        if (season.rule == MintRule.Voucher) season.signer = vm.addr(1);
        if (season.rule == MintRule.Allowlist) season.root = "nobody";

        bool full = count == MAX_SEASONS;
        bytes memory data = abi.encodeCall(ISeasonFactory.createSeason, (settingsOf(season), full ? count - 1 : count));
        bytes4 predicted = full ? ISeasonFactory.SeasonExists.selector : OK;
        season.location = stoa.predictSeasonAddress(baseUriOf(0), count);
        (bool success,) =
            _administer("createSeason", count < 3 ? model.owner() : _admin(), OPERATOR_ROLE, data, predicted);
        if (success) model.setSeason(count + 1, season);
    }

    function changeSeason(uint256 seed) external rolling(seed) {
        uint256 seasonId = _anySeason();
        SeasonModel memory season = model.season(seasonId);
        uint256 choice = _roll(20);
        // What cannot be undone is rare, and so is a move that announces many tokens.
        if (choice < 1) _close(seasonId, season);
        else if (choice < 2) _freeze(seasonId, season);
        else if (choice < (season.lastId == 3 ? 7 : 3)) _setBaseUri(seasonId, season);
        else if (choice < 9) _setCurrent(seasonId, season);
        else if (choice < 11) _setRoyalty(seasonId, season);
        else if (choice < 16) _setSigner(seasonId, season);
        else _setWindow(seasonId, season);
    }

    function passTime(uint256 seed) external rolling(seed) {
        vm.warp(block.timestamp + 1 + _roll(3));
    }

    function _close(uint256 seasonId, SeasonModel memory season) private {
        bytes4 predicted = _ifUnclosed(season, OK);
        season.closed = true;
        _change("closeSeason", seasonId, season, abi.encodeCall(ISeasonAdmin.closeSeason, (seasonId)), predicted);
    }

    function _freeze(uint256 seasonId, SeasonModel memory season) private {
        bytes4 predicted = season.frozen ? IMetadataAdmin.MetadataIsFrozen.selector : OK;
        season.frozen = true;
        _change(
            "freezeMetadata", seasonId, season, abi.encodeCall(IMetadataAdmin.freezeMetadata, (seasonId)), predicted
        );
    }

    /// @dev A frozen season keeps its location in the model, even if the call goes through.
    function _setBaseUri(uint256 seasonId, SeasonModel memory season) private {
        bytes memory data = abi.encodeCall(IMetadataAdmin.setBaseURI, (seasonId, baseUriOf(season.uriVersion + 1)));
        if (!season.frozen) ++season.uriVersion;
        _change("setBaseURI", seasonId, season, data, season.frozen ? IMetadataAdmin.MetadataIsFrozen.selector : OK);
    }

    function _setCurrent(uint256 seasonId, SeasonModel memory season) private {
        bytes memory data = abi.encodeCall(ISeasonAdmin.setCurrentSeason, (seasonId));
        (bool success,) = _administer("setCurrentSeason", _admin(), OPERATOR_ROLE, data, _ifUnclosed(season, OK));
        if (success) model.setCurrent(seasonId);
    }

    function _setRoyalty(uint256 seasonId, SeasonModel memory season) private {
        uint16 bps = season.royaltyBps = uint16(_roll(12_000));
        bytes memory data = abi.encodeCall(ISeasonAdmin.setRoyalty, (seasonId, address(uint160(bps)), bps));
        _change("setRoyalty", seasonId, season, data, bps > 10_000 ? ISeasonAdmin.InvalidRoyalty.selector : OK);
    }

    function _setSigner(uint256 seasonId, SeasonModel memory season) private {
        season.signer = vm.addr(1 + _roll(2));
        bytes4 predicted =
            _ifUnclosed(season, season.rule == MintRule.Voucher ? OK : ISeasonErrors.WrongMintRule.selector);
        _change(
            "setSigner", seasonId, season, abi.encodeCall(ISeasonAdmin.setSigner, (seasonId, season.signer)), predicted
        );
    }

    /// @dev Seconds away, so that runs meet both edges exactly.
    function _setWindow(uint256 seasonId, SeasonModel memory season) private {
        season.opens = _oneIn(2) ? 0 : uint32(block.timestamp + _roll(5));
        season.closes = _oneIn(2) ? 0 : uint32(block.timestamp + _roll(20));
        bool empty = season.closes != 0 && season.closes <= season.opens;
        bytes memory data = abi.encodeCall(ISeasonAdmin.setMintWindow, (seasonId, season.opens, season.closes));
        _change(
            "setMintWindow",
            seasonId,
            season,
            data,
            _ifUnclosed(season, empty ? ISeasonAdmin.InvalidMintWindow.selector : OK)
        );
    }

    function _change(bytes32 action, uint256 seasonId, SeasonModel memory next, bytes memory data, bytes4 predicted)
        private
    {
        (bool success,) = _administer(action, _admin(), OPERATOR_ROLE, data, predicted);
        if (success) model.setSeason(seasonId, next);
    }

    function _ifUnclosed(SeasonModel memory season, bytes4 otherwise) private pure returns (bytes4) {
        return season.closed ? ISeasonErrors.SeasonIsClosed.selector : otherwise;
    }
}
