// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IMint} from "../../../src/interfaces/IMint.sol";
import {OPERATOR_ROLE} from "../../../src/interfaces/IRoles.sol";
import {ISeason} from "../../../src/interfaces/ISeason.sol";
import {ISeasonAdmin} from "../../../src/interfaces/ISeasonAdmin.sol";
import {ISeasonErrors} from "../../../src/interfaces/ISeasonErrors.sol";
import {MintRule, MintStatus} from "../../../src/interfaces/SeasonTypes.sol";
import {list, none} from "../../utils/Lists.sol";
import {Permits} from "../../utils/Permits.sol";
import {Receiver} from "../../utils/Receiver.sol";
import {OK, SeasonModel} from "../Model.sol";
import {Breach} from "../Monitor.sol";
import {REENTERING, REFUSING} from "../World.sol";
import {TokenHandler} from "./TokenHandler.sol";

/// @title The three mint rules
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
        // Only here can a hook's own mint succeed.
        if (_oneIn(3)) plan.account = accounts[REENTERING];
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
        bytes memory data = abi.encodeCall(IMint.mintWithProof, (plan.account, plan.ids, Permits.proof()));
        if (model.upgraded() && plan.ids.length == 2) plan.ids = _rest(plan);
        _mint("mintWithProof", plan, _anyone(), data);
    }

    /// @dev Usually a season with that rule, made current first.
    function _seasonWith(MintRule rule) internal returns (uint256 seasonId) {
        seasonId = _anySeason();
        if (!_oneIn(10)) {
            while (model.season(seasonId).rule != rule) seasonId = seasonId % model.seasonCount() + 1;
        }
        if (seasonId != model.current() && !model.season(seasonId).closed && !_oneIn(8)) {
            bytes memory data = abi.encodeCall(ISeasonAdmin.setCurrentSeason, (seasonId));
            (bool success,) = _administer("setCurrentSeason", model.owner(), OPERATOR_ROLE, data, OK);
            if (success) model.setCurrent(seasonId);
        }
    }

    function _planMint(MintRule rule) private returns (Mint memory plan) {
        uint256 seasonId = _seasonWith(rule);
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

    /// @dev Those of two ids that are over no limit, or both if neither is.
    function _rest(Mint memory plan) private view returns (uint256[] memory) {
        (uint256 seasonId, address account, uint256[] memory ids) = (plan.seasonId, plan.account, plan.ids);
        if (model.tokenStatus(seasonId, account, ids[0]) >= MintStatus.AlreadyMinted) {
            return model.tokenStatus(seasonId, account, ids[1]) >= MintStatus.AlreadyMinted ? ids : list(ids[1]);
        }
        return model.statusAfter(seasonId, account, ids[0], ids[1]) >= MintStatus.AlreadyMinted ? list(ids[0]) : ids;
    }
}
