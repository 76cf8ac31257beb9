// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC1155Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IAirdrop} from "../interfaces/IAirdrop.sol";
import {IFacet} from "../interfaces/IFacet.sol";
import {OPERATOR_ROLE} from "../interfaces/IRoles.sol";
import {ISeasonRelay} from "../interfaces/ISeasonRelay.sol";
import {MintStatus} from "../interfaces/SeasonTypes.sol";
import {LibAccess} from "../libraries/LibAccess.sol";
import {Gate} from "../libraries/LibGate.sol";
import {LibMint} from "../libraries/LibMint.sol";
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

        outcomes = new AirdropOutcome[](accounts.length);
        for (uint256 i; i < accounts.length; ++i) {
            AirdropOutcome outcome = _drop(season, accounts[i], ids[i]);
            if (outcome == AirdropOutcome.Delivered) continue;
            outcomes[i] = outcome;
            emit AirdropSkipped(seasonId, accounts[i], ids[i], outcome);
        }
    }

    /// @inheritdoc IAirdrop
    function deliverAirdrop(address season, address operator, address account, uint256 id) external {
        if (msg.sender != address(this)) revert NotTheDiamond(msg.sender);
        _deliver(season, LibSeasons.get(season).gate, operator, account, id);
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(this.airdrop.selector, this.deliverAirdrop.selector);
    }

    function _drop(address season, address account, uint256 id) private returns (AirdropOutcome) {
        // Read for each row: an earlier receiver may have had the right to pause or to close.
        Gate memory gate = LibSeasons.get(season).gate;
        LibMint.enforceMinting(season, gate);
        gate.enforceToken(id);
        MintStatus status = LibMint.tokenStatus(season, gate, account, id);
        if (status == MintStatus.AlreadyMinted) return AirdropOutcome.AlreadyMinted;
        if (status == MintStatus.SetAlreadyMinted) return AirdropOutcome.SetAlreadyMinted;

        if (account.code.length == 0) {
            _deliver(season, gate, msg.sender, account, id);
            return AirdropOutcome.Delivered;
        }
        if (gasleft() < GAS_BEFORE_DELIVERY) revert AirdropNeedsMoreGas(account);
        try this.deliverAirdrop{gas: DELIVERY_GAS}(season, msg.sender, account, id) {
            return AirdropOutcome.Delivered;
        } catch {
            return AirdropOutcome.ReceiverFailed;
        }
    }

    function _deliver(address season, Gate memory gate, address operator, address account, uint256 id) private {
        LibMint.record(season, gate, account, id);
        ISeasonRelay(season).relayTransfer(operator, address(0), account, id, 1, "");
    }
}
