// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC1155Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IMint} from "../../../src/interfaces/IMint.sol";
import {ISeasonErrors} from "../../../src/interfaces/ISeasonErrors.sol";
import {ITransfers} from "../../../src/interfaces/ITransfers.sol";
import {MintRule} from "../../../src/interfaces/SeasonTypes.sol";
import {list} from "../../utils/Lists.sol";
import {Receiver} from "../../utils/Receiver.sol";
import {OK} from "../Model.sol";
import {Breach} from "../Monitor.sol";
import {REENTERING, REFUSING, probedIds} from "../World.sol";
import {Handler} from "./Handler.sol";

/// @title What the handlers that deliver tokens share: predictions for moves, and receivers that re-enter
abstract contract TokenHandler is Handler {
    /// @dev A transfer, or a burn, of one or two ids.
    struct Move {
        uint256 seasonId;
        address caller;
        address from;
        address to;
        bool burning;
        uint256[] ids;
        uint256[] values;
    }

    /// @dev `_act` at a season, while watching the same account and id in another season.
    function _actOn(
        uint256 seasonId,
        bytes32 action,
        address caller,
        bytes memory data,
        bytes4 predicted,
        address account,
        uint256 id
    ) internal returns (bool success) {
        uint256 other = seasonId % model.seasonCount() + 1;
        bytes32 before = _fingerprint(other, account, id);
        (success,) = _act(action, caller, model.season(seasonId).location, data, predicted);
        if (_fingerprint(other, account, id) != before) monitor.report(Breach.OtherSeasonChanged);
    }

    /// @dev Tells the re-entering receiver to mint `id` from its next hook, or to pass `id` on.
    function _planReentry(uint256 seasonId, address to, uint256 id, bool minting) internal {
        if (to != accounts[REENTERING]) return;
        bytes memory data = minting
            ? abi.encodeCall(IMint.mint, (list(id)))
            : abi.encodeCall(ITransfers.safeTransferFrom, (to, accounts[0], id, 1, ""));
        Receiver(to).reenter(model.season(seasonId).location, data);
    }

    /// @dev A hook runs after the outer call's writes, so the model judges it once it has those too.
    function _settleReentry(uint256 seasonId, address to, uint256 id, bool minting, bool hookRan) internal {
        if (to != accounts[REENTERING]) return;
        if (!hookRan) return Receiver(to).reenter(address(0), "");

        bool success = Receiver(to).reentrySucceeded();
        if (minting) {
            _count(
                "reenterToMint",
                _mintError(seasonId, MintRule.Open, OK, to, list(id)),
                success,
                Receiver(to).reentryResult()
            );
            if (success) model.mint(seasonId, to, list(id));
        } else {
            bytes4 predicted = _moveError(Move(seasonId, to, to, accounts[0], false, list(id), list(1)));
            _count("reenterToTransfer", predicted, success, Receiver(to).reentryResult());
            if (success) model.move(seasonId, to, accounts[0], id, 1);
        }
    }

    function _anyId(uint256 seasonId) internal returns (uint256) {
        bool small = model.season(seasonId).lastId < 127;
        return probedIds()[_roll(small && !_oneIn(10) ? 4 : 7)];
    }

    /// @param permitError What is wrong with the voucher or the proof.
    function _mintError(uint256 seasonId, MintRule rule, bytes4 permitError, address account, uint256[] memory ids)
        internal
        view
        returns (bytes4 reason)
    {
        reason = model.seasonError(seasonId);
        if (reason != OK) return reason;
        if (model.season(seasonId).rule != rule) return ISeasonErrors.WrongMintRule.selector;
        return permitError != OK ? permitError : model.limitError(seasonId, account, ids);
    }

    function _moveError(Move memory move) internal view returns (bytes4) {
        if (model.paused()) return ISeasonErrors.SystemPaused.selector;
        if (move.caller != move.from && !model.approved(move.seasonId, move.from, move.caller)) {
            return IERC1155Errors.ERC1155MissingApprovalForAll.selector;
        }
        if (!move.burning) {
            if (!model.season(move.seasonId).transferable) return ITransfers.NotTransferable.selector;
            if (move.to == address(0)) return IERC1155Errors.ERC1155InvalidReceiver.selector;
        }
        for (uint256 i; i < move.ids.length; ++i) {
            uint256 needed = move.values[i];
            if (i == 1 && move.ids[0] == move.ids[1] && move.to != move.from) needed += move.values[0];
            if (model.balanceOf(move.seasonId, move.from, move.ids[i]) < needed) {
                return IERC1155Errors.ERC1155InsufficientBalance.selector;
            }
        }
        return move.to == accounts[REFUSING] ? Receiver.Unwanted.selector : OK;
    }
}
