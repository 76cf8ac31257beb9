// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IAirdrop} from "../../../src/interfaces/IAirdrop.sol";
import {IMint} from "../../../src/interfaces/IMint.sol";
import {OPERATOR_ROLE} from "../../../src/interfaces/IRoles.sol";
import {ISeason} from "../../../src/interfaces/ISeason.sol";
import {ISeasonAdmin} from "../../../src/interfaces/ISeasonAdmin.sol";
import {ISeasonErrors} from "../../../src/interfaces/ISeasonErrors.sol";
import {MintRule, MintStatus} from "../../../src/interfaces/SeasonTypes.sol";
import {list, none, people} from "../../utils/Lists.sol";
import {Permits} from "../../utils/Permits.sol";
import {Receiver} from "../../utils/Receiver.sol";
import {OK, SeasonModel} from "../Model.sol";
import {Breach} from "../Monitor.sol";
import {REFUSING} from "../World.sol";
import {TokenHandler} from "./TokenHandler.sol";

/// @title The three mint rules, and airdrops
abstract contract MintHandler is TokenHandler {
    struct Mint {
        uint256 seasonId;
        MintRule rule;
        address account;
        uint256[] ids;
        bytes4 permitError;
    }

    function mint(uint256 seed) external rolling(seed) {
        Mint memory plan = _planMint(MintRule.Open);
        _mint("mint", plan, plan.account, abi.encodeCall(IMint.mint, (plan.ids)));
    }

    function mintWithVoucher(uint256 seed) external rolling(seed) {
        Mint memory plan = _planMint(MintRule.Voucher);
        SeasonModel memory season = model.season(plan.seasonId);
        uint256 key = (season.signer == vm.addr(1)) != _oneIn(12) ? 1 : 2;
        address signedFor = _oneIn(12) ? _anyone() : plan.account;
        uint256 deadline = block.timestamp + _roll(12) - 1;

        if (deadline < block.timestamp) {
            plan.permitError = IMint.VoucherExpired.selector;
        } else if (vm.addr(key) != season.signer || signedFor != plan.account) {
            plan.permitError = IMint.InvalidVoucher.selector;
        }
        bytes memory voucher = Permits.voucher(key, ISeason(season.location), signedFor, plan.ids, deadline);
        _mint(
            "mintWithVoucher",
            plan,
            _anyone(),
            abi.encodeCall(IMint.mintWithVoucher, (plan.account, plan.ids, deadline, voucher))
        );
    }

    function mintWithProof(uint256 seed) external rolling(seed) {
        Mint memory plan = _planMint(MintRule.Allowlist);
        bytes32 root = Permits.root(plan.account, plan.ids);
        if (!_oneIn(8)) _setRoot(plan.seasonId, root);

        if (model.season(plan.seasonId).root != root) plan.permitError = IMint.InvalidProof.selector;
        _mint(
            "mintWithProof",
            plan,
            _anyone(),
            abi.encodeCall(IMint.mintWithProof, (plan.account, plan.ids, Permits.proof()))
        );
    }

    function airdrop(uint256 seed) external rolling(seed) {
        uint256 seasonId = _oneIn(8) ? _anySeason() : model.current();
        address[] memory to = people(_anyone(), _anyone());
        uint256[] memory ids = list(_anyId(seasonId), _anyId(seasonId));
        bytes4 predicted = model.seasonError(seasonId);
        uint256[] memory outcomes = new uint256[](2);
        for (uint256 i; i < 2 && predicted == OK; ++i) {
            MintStatus status = i == 1 && to[0] == to[1] && outcomes[0] == 0
                ? model.statusAfter(seasonId, to[1], ids[0], ids[1])
                : model.tokenStatus(seasonId, to[i], ids[i]);
            if (status == MintStatus.UnknownToken) predicted = ISeasonErrors.UnknownToken.selector;
            outcomes[i] = uint256(_outcome(status, to[i]));
        }

        bytes memory data = abi.encodeCall(IAirdrop.airdrop, (seasonId, to, ids));
        (bool success, bytes memory result) = _administer("airdrop", _admin(), OPERATOR_ROLE, data, predicted);
        if (!success) return;
        require(keccak256(result) == keccak256(abi.encode(outcomes)), "the airdrop's outcomes differ");
        for (uint256 i; i < 2; ++i) {
            if (outcomes[i] == 0) model.mint(seasonId, to[i], list(ids[i]));
        }
    }

    /// @dev Usually a season with that rule, made current first.
    function _planMint(MintRule rule) private returns (Mint memory plan) {
        uint256 seasonId = _anySeason();
        if (!_oneIn(10)) {
            while (model.season(seasonId).rule != rule) seasonId = seasonId % model.seasonCount() + 1;
        }
        if (seasonId != model.current() && !model.season(seasonId).closed && !_oneIn(8)) {
            bytes memory data = abi.encodeCall(ISeasonAdmin.setCurrentSeason, (seasonId));
            (bool success,) = _administer("setCurrentSeason", model.owner(), OPERATOR_ROLE, data, OK);
            if (success) model.setCurrent(seasonId);
        }
        plan = Mint(seasonId, rule, _anyone(), list(_anyId(seasonId)), OK);
        if (_oneIn(4)) plan.ids = _oneIn(10) ? none() : list(plan.ids[0], _anyId(seasonId));
    }

    function _setRoot(uint256 seasonId, bytes32 root) private {
        SeasonModel memory season = model.season(seasonId);
        bytes4 predicted = season.rule == MintRule.Allowlist ? OK : ISeasonErrors.WrongMintRule.selector;
        if (season.closed) predicted = ISeasonErrors.SeasonIsClosed.selector;
        bytes memory data = abi.encodeCall(ISeasonAdmin.setAllowlistRoot, (seasonId, root));
        address caller = _oneIn(8) ? _anyone() : model.owner();
        (bool success,) = _administer("setAllowlistRoot", caller, OPERATOR_ROLE, data, predicted);
        season.root = root;
        if (success) model.setSeason(seasonId, season);
    }

    function _mint(bytes32 action, Mint memory plan, address caller, bytes memory data) private {
        bytes4 predicted = _mintError(plan.seasonId, plan.rule, plan.permitError, plan.account, plan.ids);
        if (predicted == OK && plan.account == accounts[REFUSING]) predicted = Receiver.Unwanted.selector;
        uint256 id = plan.ids.length == 0 || _oneIn(2) ? _anyId(plan.seasonId) : plan.ids[0];
        bool minting = plan.rule == MintRule.Open && !_oneIn(4);

        _planReentry(plan.seasonId, plan.account, id, minting);
        bool success = _actOn(plan.seasonId, action, caller, data, predicted, plan.account, id);
        if (success) model.mint(plan.seasonId, plan.account, plan.ids);
        _settleReentry(plan.seasonId, plan.account, id, minting, success);
        if (success && (plan.permitError != OK || model.season(plan.seasonId).rule != plan.rule)) {
            monitor.report(Breach.MintWithoutPermit);
        }
    }

    function _outcome(MintStatus status, address to) private view returns (IAirdrop.AirdropOutcome) {
        if (status == MintStatus.AlreadyMinted) return IAirdrop.AirdropOutcome.AlreadyMinted;
        if (status == MintStatus.SetAlreadyMinted) return IAirdrop.AirdropOutcome.SetAlreadyMinted;
        return to == accounts[REFUSING] ? IAirdrop.AirdropOutcome.ReceiverFailed : IAirdrop.AirdropOutcome.Delivered;
    }
}
