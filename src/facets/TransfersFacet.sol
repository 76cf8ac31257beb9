// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC1155Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {Calldata} from "@openzeppelin/contracts/utils/Calldata.sol";
import {IFacet} from "../interfaces/IFacet.sol";
import {ISeasonRelay} from "../interfaces/ISeasonRelay.sol";
import {ITransfers} from "../interfaces/ITransfers.sol";
import {Gate, LibGate} from "../libraries/LibGate.sol";
import {LibLedger} from "../libraries/LibLedger.sol";
import {LibLifecycle} from "../libraries/LibLifecycle.sol";
import {LibSeasonCall} from "../libraries/LibSeasonCall.sol";
import {LibSeasonEvents} from "../libraries/LibSeasonEvents.sol";
import {LibSeasons} from "../libraries/LibSeasons.sol";

/// @title ERC-1155 transfers, approvals and burns
/// @dev `msg.sender` is the season throughout.
contract TransfersFacet is IFacet, ITransfers, IERC1155Errors {
    /// @inheritdoc ITransfers
    function safeTransferFrom(address from, address to, uint256 id, uint256 value, bytes calldata data) external {
        address operator = _authorizeTransfer(from, to);
        LibLedger.move(msg.sender, from, to, id, value);
        LibSeasonEvents.emitTransfer(msg.sender, operator, from, to, id, value, data);
    }

    /// @inheritdoc ITransfers
    function safeBatchTransferFrom(
        address from,
        address to,
        uint256[] memory ids,
        uint256[] memory values,
        bytes memory data
    ) external {
        _moveBatch(_authorizeTransfer(from, to), from, to, ids, values, data);
    }

    /// @inheritdoc ITransfers
    function burn(address account, uint256 id, uint256 value) external {
        (, address operator) = _authorize(account);
        LibLedger.move(msg.sender, account, address(0), id, value);
        LibSeasonEvents.emitTransfer(msg.sender, operator, account, address(0), id, value, Calldata.emptyBytes());
    }

    /// @inheritdoc ITransfers
    function burnBatch(address account, uint256[] memory ids, uint256[] memory values) external {
        (, address operator) = _authorize(account);
        _moveBatch(operator, account, address(0), ids, values, "");
    }

    /// @inheritdoc ITransfers
    function setApprovalForAll(address operator, bool approved) external {
        (, address caller) = LibSeasonCall.context();
        if (operator == address(0)) revert ERC1155InvalidOperator(operator);

        LibLedger.get(msg.sender, caller).approvals[operator] = approved;
        LibSeasonEvents.emitApprovalForAll(msg.sender, caller, operator, approved);
    }

    /// @inheritdoc ITransfers
    function isApprovedForAll(address account, address operator) external view returns (bool) {
        LibSeasonCall.season();
        return LibLedger.get(msg.sender, account).approvals[operator];
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(
            this.safeTransferFrom.selector,
            this.safeBatchTransferFrom.selector,
            this.burn.selector,
            this.burnBatch.selector,
            this.setApprovalForAll.selector,
            this.isApprovedForAll.selector
        );
    }

    function _moveBatch(
        address operator,
        address from,
        address to,
        uint256[] memory ids,
        uint256[] memory values,
        bytes memory data
    ) private {
        if (ids.length != values.length) {
            revert ERC1155InvalidArrayLength(ids.length, values.length);
        }

        for (uint256 i; i < ids.length; ++i) {
            LibLedger.move(msg.sender, from, to, ids[i], values[i]);
        }
        ISeasonRelay(msg.sender).relayTransferBatch(operator, from, to, ids, values, data);
    }

    function _authorizeTransfer(address from, address to) private view returns (address) {
        (Gate gate, address operator) = _authorize(from);
        if (!gate.has(LibGate.TRANSFERABLE)) revert NotTransferable(LibSeasons.get(msg.sender).id);
        if (to == address(0)) revert ERC1155InvalidReceiver(to);
        return operator;
    }

    /// @dev `from` cannot be zero after this: that address neither calls nor approves.
    function _authorize(address from) private view returns (Gate gate, address operator) {
        (gate, operator) = LibSeasonCall.context();
        gate.enforceERC1155();
        // A live season is not paused, which saves a read.
        if (!gate.has(LibGate.LIVE)) LibLifecycle.enforceNotPaused();
        if (operator != from && !LibLedger.get(msg.sender, from).approvals[operator]) {
            revert ERC1155MissingApprovalForAll(operator, from);
        }
    }
}
