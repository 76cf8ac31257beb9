// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC1155Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {ITransfers} from "../../../src/interfaces/ITransfers.sol";
import {list} from "../../utils/Lists.sol";
import {OK} from "../Model.sol";
import {REFUSING, probedIds} from "../World.sol";
import {TokenHandler} from "./TokenHandler.sol";

/// @title Transfers, burns and approvals
abstract contract MoveHandler is TokenHandler {
    function transfer(uint256 seed) external rolling(seed) {
        Move memory move = _planMove(false, 1);
        _move(
            "transfer",
            move,
            abi.encodeCall(ITransfers.safeTransferFrom, (move.from, move.to, move.ids[0], move.values[0], ""))
        );
    }

    function transferBatch(uint256 seed) external rolling(seed) {
        Move memory move = _planMove(false, 2);
        _move(
            "transferBatch",
            move,
            abi.encodeCall(ITransfers.safeBatchTransferFrom, (move.from, move.to, move.ids, move.values, ""))
        );
    }

    function burn(uint256 seed) external rolling(seed) {
        Move memory move = _planMove(true, 1 + _roll(2));
        if (move.ids.length == 1) {
            _move("burn", move, abi.encodeCall(ITransfers.burn, (move.from, move.ids[0], move.values[0])));
        } else {
            _move("burnBatch", move, abi.encodeCall(ITransfers.burnBatch, (move.from, move.ids, move.values)));
        }
    }

    function approve(uint256 seed) external rolling(seed) {
        (uint256 seasonId, address account, bool approved) = (_anySeason(), _anyone(), !_oneIn(4));
        address operator = _oneIn(10) ? address(0) : _anyone();
        bytes4 predicted = operator == address(0) ? IERC1155Errors.ERC1155InvalidOperator.selector : OK;
        bytes memory data = abi.encodeCall(ITransfers.setApprovalForAll, (operator, approved));
        (bool success,) = _act("approve", account, model.season(seasonId).location, data, predicted);
        if (success) model.setApproved(seasonId, account, operator, approved);
    }

    /// @dev Looks a few times for something that is really held.
    function _planMove(bool burning, uint256 count) private returns (Move memory move) {
        uint256 id;
        uint256 held;
        for (uint256 tries; tries < 8 && held == 0; ++tries) {
            (move.seasonId, move.from, id) = (_anySeason(), accounts[_roll(REFUSING)], probedIds()[_roll(7)]);
            held = model.balanceOf(move.seasonId, move.from, id);
        }
        move.caller = _oneIn(4) ? _anyone() : move.from;
        move.burning = burning;
        if (!burning && !_oneIn(20)) move.to = _anyone();

        uint256 value = _oneIn(8) ? _roll(3) : 1 + _roll(held == 0 ? 1 : held);
        (move.ids, move.values) = (list(id), list(value));
        if (count == 1) return move;
        uint256 second = _anyId(move.seasonId);
        held = model.balanceOf(move.seasonId, move.from, second);
        (move.ids, move.values) = (list(id, second), list(value, _oneIn(8) ? 1 : held));
    }

    function _move(bytes32 action, Move memory move, bytes memory data) private {
        bool minting = _oneIn(3);
        _planReentry(move.seasonId, move.to, move.ids[0], minting);
        bool success = _actOn(move.seasonId, action, move.caller, data, _moveError(move), move.from, move.ids[0]);
        for (uint256 i; success && i < move.ids.length; ++i) {
            model.move(move.seasonId, move.from, move.to, move.ids[i], move.values[i]);
        }
        _settleReentry(move.seasonId, move.to, move.ids[0], minting, success);
    }
}
