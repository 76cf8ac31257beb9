// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IAirdrop} from "../../../src/interfaces/IAirdrop.sol";
import {IBatchMint} from "../../../src/interfaces/IBatchMint.sol";
import {IDiamondCut} from "../../../src/interfaces/IDiamondCut.sol";
import {IMint} from "../../../src/interfaces/IMint.sol";
import {OPERATOR_ROLE} from "../../../src/interfaces/IRoles.sol";
import {ISeason} from "../../../src/interfaces/ISeason.sol";
import {ISeasonErrors} from "../../../src/interfaces/ISeasonErrors.sol";
import {MintRule, MintStatus} from "../../../src/interfaces/SeasonTypes.sol";
import {list} from "../../utils/Lists.sol";
import {Permits} from "../../utils/Permits.sol";
import {OK, SeasonModel} from "../Model.sol";
import {Breach} from "../Monitor.sol";
import {REFUSING} from "../World.sol";
import {MintHandler} from "./MintHandler.sol";

/// @title Airdrops and batch vouchers
abstract contract BatchHandler is MintHandler {
    struct Entries {
        uint256 seasonId;
        address[] to;
        uint256[] ids;
    }

    function airdrop(uint256 seed) external rolling(seed) {
        Entries memory entries = _entries(_oneIn(8) ? _anySeason() : model.current(), 2);
        bytes4 predicted = model.seasonError(entries.seasonId);
        for (uint256 i; i < 2 && predicted == OK; ++i) {
            MintStatus status = model.tokenStatus(entries.seasonId, entries.to[i], entries.ids[i]);
            if (status == MintStatus.UnknownToken) predicted = ISeasonErrors.UnknownToken.selector;
        }

        bytes memory data = abi.encodeCall(IAirdrop.airdrop, (entries.seasonId, entries.to, entries.ids));
        (bool success, bytes memory result) = _administer("airdrop", _admin(), OPERATOR_ROLE, data, predicted);
        if (success) _settle(entries, result);
    }

    function mintBatchWithVoucher(uint256 seed) external rolling(seed) {
        Entries memory entries = _entries(_seasonWith(MintRule.Voucher), 1 + _roll(4));
        if (_oneIn(6)) entries.to[_roll(entries.to.length)] = address(0);
        SeasonModel memory season = model.season(entries.seasonId);
        uint256 key = (season.signer == vm.addr(1)) != _oneIn(12) ? 1 : 2;
        uint256 deadline = block.timestamp + _roll(12) - 1;

        bytes4 permitError = vm.addr(key) == season.signer ? OK : IMint.InvalidVoucher.selector;
        if (deadline < block.timestamp) permitError = IMint.VoucherExpired.selector;
        if (season.rule != MintRule.Voucher) permitError = ISeasonErrors.WrongMintRule.selector;
        bytes4 predicted =
            model.upgraded() ? model.seasonError(entries.seasonId) : IDiamondCut.FunctionNotFound.selector;

        bytes memory data = Permits.batch(key, ISeason(season.location), entries.to, entries.ids, deadline);
        data = abi.encodeCall(IBatchMint.mintBatchWithVoucher, (entries.to, entries.ids, deadline, data));
        bool success;
        (success, data) =
            _act("mintBatchWithVoucher", _anyone(), season.location, data, predicted == OK ? permitError : predicted);
        if (success && permitError != OK) monitor.report(Breach.MintWithoutPermit);
        if (success) _settle(entries, data);
    }

    function _entries(uint256 seasonId, uint256 count) private returns (Entries memory entries) {
        entries = Entries(seasonId, new address[](count), new uint256[](count));
        for (uint256 i; i < count; ++i) {
            entries.to[i] = _anyone();
            entries.ids[i] = i > 0 && _oneIn(2) ? entries.ids[i - 1] : _anyId(seasonId);
        }
    }

    /// @dev Takes the entries through the model one by one, and compares its outcomes with those that the call gave.
    function _settle(Entries memory entries, bytes memory result) private {
        IAirdrop.AirdropOutcome[] memory outcomes = new IAirdrop.AirdropOutcome[](entries.to.length);
        for (uint256 i; i < outcomes.length; ++i) {
            outcomes[i] = _outcome(model.tokenStatus(entries.seasonId, entries.to[i], entries.ids[i]), entries.to[i]);
            if (outcomes[i] != IAirdrop.AirdropOutcome.Delivered) continue;
            model.mint(entries.seasonId, entries.to[i], list(entries.ids[i]));
        }
        if (keccak256(result) != keccak256(abi.encode(outcomes))) monitor.report(Breach.WrongOutcome);
    }

    function _outcome(MintStatus status, address to) private view returns (IAirdrop.AirdropOutcome) {
        if (status == MintStatus.UnknownToken) return IAirdrop.AirdropOutcome.UnknownToken;
        if (to == address(0)) return IAirdrop.AirdropOutcome.ZeroAddress;
        if (status == MintStatus.AlreadyMinted) return IAirdrop.AirdropOutcome.AlreadyMinted;
        if (status == MintStatus.SetAlreadyMinted) return IAirdrop.AirdropOutcome.SetAlreadyMinted;
        return to == accounts[REFUSING] ? IAirdrop.AirdropOutcome.ReceiverFailed : IAirdrop.AirdropOutcome.Delivered;
    }
}
