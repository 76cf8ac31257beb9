// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC1155Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IAirdrop} from "../interfaces/IAirdrop.sol";
import {IFacet} from "../interfaces/IFacet.sol";
import {OPERATOR_ROLE} from "../interfaces/IRoles.sol";
import {LibAccess} from "../libraries/LibAccess.sol";
import {Gate} from "../libraries/LibGate.sol";
import {Account, LibLedger} from "../libraries/LibLedger.sol";
import {LibMint} from "../libraries/LibMint.sol";
import {LibSeasonEvents} from "../libraries/LibSeasonEvents.sol";
import {LibSeasons} from "../libraries/LibSeasons.sol";

/// @title Airdrops
contract AirdropFacet is IFacet, IAirdrop {
    /// @dev What one delivery to a contract may use, our own writes included.
    uint256 private constant DELIVERY_GAS = 250_000;
    /// @dev A call passes on at most 63/64 of what is left (EIP-150). The rest pays for making the call.
    uint256 private constant GAS_BEFORE_DELIVERY = DELIVERY_GAS + DELIVERY_GAS / 63 + 5000;

    /// @inheritdoc IAirdrop
    function airdrop(uint256 seasonId, address[] calldata accounts, uint256[] calldata ids)
        external
        returns (AirdropOutcome[] memory outcomes)
    {
        LibAccess.enforceRole(OPERATOR_ROLE);
        if (accounts.length != ids.length) {
            revert IERC1155Errors.ERC1155InvalidArrayLength(ids.length, accounts.length);
        }
        address season = LibSeasons.addressOf(seasonId);
        Gate gate = LibSeasons.get(season).gate.load();
        LibMint.enforceMinting(season, gate);

        outcomes = new AirdropOutcome[](accounts.length);
        for (uint256 i; i < accounts.length; ++i) {
            (address account, uint256 id) = (accounts[i], ids[i]);
            AirdropOutcome outcome = account.code.length == 0
                ? _deliver(season, gate, msg.sender, account, id)
                : _deliverToContract(season, account, id);
            if (outcome == AirdropOutcome.Delivered) continue;
            outcomes[i] = outcome;
            emit AirdropSkipped(seasonId, account, id, outcome);
        }
    }

    /// @inheritdoc IAirdrop
    function deliverAirdrop(address season, address operator, address account, uint256 id)
        external
        returns (AirdropOutcome)
    {
        if (msg.sender != address(this)) revert NotTheDiamond(msg.sender);
        return _deliver(season, LibSeasons.get(season).gate.load(), operator, account, id);
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(this.airdrop.selector, this.deliverAirdrop.selector);
    }

    function _deliverToContract(address season, address account, uint256 id) private returns (AirdropOutcome outcome) {
        // Here too, or an unknown id would pass for the receiver's failure.
        LibSeasons.get(season).gate.load().enforceToken(id);
        if (gasleft() < GAS_BEFORE_DELIVERY) revert AirdropNeedsMoreGas(account);

        try this.deliverAirdrop{gas: DELIVERY_GAS}(season, msg.sender, account, id) returns (AirdropOutcome result) {
            outcome = result;
        } catch {
            outcome = AirdropOutcome.ReceiverFailed;
        }
        // The receiver may have had the right to pause or to close.
        LibMint.enforceMinting(season, LibSeasons.get(season).gate.load());
    }

    function _deliver(address season, Gate gate, address operator, address to, uint256 id)
        private
        returns (AirdropOutcome)
    {
        if (to == address(0)) revert IERC1155Errors.ERC1155InvalidReceiver(to);

        Account storage account = LibLedger.get(season, to);
        if (!LibMint.tryRecord(season, gate, account, id)) {
            return account.hasMinted(id) ? AirdropOutcome.AlreadyMinted : AirdropOutcome.SetAlreadyMinted;
        }
        LibSeasonEvents.emitMint(season, operator, to, id);
        return AirdropOutcome.Delivered;
    }
}
