// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC1155Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IERC1155Receiver} from "@openzeppelin/contracts/token/ERC1155/IERC1155Receiver.sol";
import {Calldata} from "@openzeppelin/contracts/utils/Calldata.sol";
import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {ISeasonEvents} from "./interfaces/ISeasonEvents.sol";
import {ISeasonRelay} from "./interfaces/ISeasonRelay.sol";

/// @title The half of a season that the diamond calls
/// @notice Emits events and calls receiver hooks from the season's address, on the diamond's word alone.
abstract contract SeasonRelay is ISeasonRelay {
    /// @dev Part of the code that every clone runs, so there is nothing to link or to initialise.
    address internal immutable DIAMOND;

    constructor(address diamond) {
        DIAMOND = diamond;
    }

    /// @inheritdoc ISeasonRelay
    function relayTransfer(address operator, address from, address to, uint256 id, uint256 value, bytes calldata data)
        external
    {
        _relaySingle(operator, from, to, id, value, data);
    }

    /// @inheritdoc ISeasonRelay
    function relayMint(address operator, address to, uint256 id) external {
        _relaySingle(operator, address(0), to, id, 1, Calldata.emptyBytes());
    }

    /// @inheritdoc ISeasonRelay
    function relayTransferBatch(
        address operator,
        address from,
        address to,
        uint256[] calldata ids,
        uint256[] calldata values,
        bytes memory data
    ) external {
        _enforceDiamond();
        if (ids.length == 1) emit ISeasonEvents.TransferSingle(operator, from, to, ids[0], values[0]);
        else emit ISeasonEvents.TransferBatch(operator, from, to, ids, values);
        if (to.code.length == 0) return;
        _callHook(to, abi.encodeCall(IERC1155Receiver.onERC1155BatchReceived, (operator, from, ids, values, data)));
    }

    /// @inheritdoc ISeasonRelay
    function relayEvent(bytes32[] memory topics, bytes memory data) external {
        _enforceDiamond();
        if (topics.length == 0 || topics.length > 4) revert InvalidTopicCount(topics.length);

        // Solidity cannot emit an event that it does not know.
        assembly ("memory-safe") {
            let start := add(data, 32)
            let size := mload(data)
            let first := mload(add(topics, 32))
            switch mload(topics)
            case 1 { log1(start, size, first) }
            case 2 { log2(start, size, first, mload(add(topics, 64))) }
            case 3 { log3(start, size, first, mload(add(topics, 64)), mload(add(topics, 96))) }
            default {
                log4(start, size, first, mload(add(topics, 64)), mload(add(topics, 96)), mload(add(topics, 128)))
            }
        }
    }

    function _relaySingle(address operator, address from, address to, uint256 id, uint256 value, bytes calldata data)
        private
    {
        _enforceDiamond();
        emit ISeasonEvents.TransferSingle(operator, from, to, id, value);
        if (to.code.length == 0) return;
        _callHook(to, abi.encodeCall(IERC1155Receiver.onERC1155Received, (operator, from, id, value, data)));
    }

    /// @dev A hook accepts by returning its own selector. OpenZeppelin's check is not used because it reverts without
    /// a reason where the receiver returns nothing, as a Safe without a fallback handler does.
    function _callHook(address receiver, bytes memory hook) private {
        (bool success, bytes32 answer,) = LowLevelCall.callReturn64Bytes(receiver, hook);
        uint256 size = LowLevelCall.returnDataSize();
        if (!success && size != 0) LowLevelCall.bubbleRevert();
        if (size < 32 || answer != bytes4(hook)) revert IERC1155Errors.ERC1155InvalidReceiver(receiver);
    }

    function _enforceDiamond() private view {
        if (msg.sender != DIAMOND) revert NotMyDiamond(msg.sender, DIAMOND);
    }
}
