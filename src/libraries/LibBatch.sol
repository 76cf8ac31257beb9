// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {IERC1155Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {IAirdrop} from "../interfaces/IAirdrop.sol";
import {ISeasonRelay} from "../interfaces/ISeasonRelay.sol";
import {MintRule} from "../interfaces/SeasonTypes.sol";
import {Gate} from "./LibGate.sol";
import {Account, LibLedger} from "./LibLedger.sol";
import {LibMint} from "./LibMint.sol";
import {LibSeasonCall} from "./LibSeasonCall.sol";
import {LibSeasonEvents} from "./LibSeasonEvents.sol";
import {LibSeasons} from "./LibSeasons.sol";
import {LibUsualMints} from "./LibUsualMints.sol";
import {LibVoucher} from "./LibVoucher.sol";

/// @title Minting to many accounts, where no entry can stop the rest: airdrops and batch vouchers
library LibBatch {
    /// @dev What the season gets for an entry with a hook, so that the hook starts with at least 250,000. Two calls
    /// lie between, and each keeps 1/64 (EIP-150), which makes 258,000. The rest pays for the event and for
    /// cold addresses.
    uint256 private constant RELAY_GAS = 270_000;
    /// @dev The call to the season keeps 1/64 too, and the season's address may be cold.
    uint256 private constant GAS_BEFORE_RELAY = RELAY_GAS + RELAY_GAS / 63 + 3000;

    /// @dev The caller checks its own right and `enforceMinting` before.
    /// @param skip Told the season, account, id and outcome of each entry that is not delivered.
    function deliver(
        address season,
        address operator,
        address[] calldata accounts,
        uint256[] calldata ids,
        function(address, address, uint256, IAirdrop.AirdropOutcome) skip
    ) internal returns (IAirdrop.AirdropOutcome[] memory outcomes) {
        LibSeasons.get(season).gate.load().enforceERC1155();
        if (accounts.length != ids.length) {
            revert IERC1155Errors.ERC1155InvalidArrayLength(ids.length, accounts.length);
        }

        outcomes = new IAirdrop.AirdropOutcome[](ids.length);
        for (uint256 i; (i = LibUsualMints.deliver(season, operator, accounts, ids, i)) < ids.length; ++i) {
            outcomes[i] = _deliverAny(season, operator, accounts[i], ids[i]);
            if (outcomes[i] != IAirdrop.AirdropOutcome.Delivered) skip(season, accounts[i], ids[i], outcomes[i]);
        }
    }

    /// @dev Ends the call with these outcomes. Solidity's encoder would check each, for 100 gas an entry.
    function answer(IAirdrop.AirdropOutcome[] memory outcomes) internal pure {
        assembly {
            let start := sub(outcomes, 32)
            mstore(start, 32)
            return(start, mul(add(mload(outcomes), 2), 32))
        }
    }

    /// @dev The `skip` of a batch voucher.
    function emitSkip(address season, address account, uint256 id, IAirdrop.AirdropOutcome outcome) internal {
        emit IAirdrop.BatchSkipped(LibSeasons.get(season).id, account, id, outcome);
    }

    /// @dev The body of `deliverAirdrop`. The hook's allowance is measured after our own writes, whatever they cost.
    function deliverToContract(address season, address operator, address to, uint256 id)
        internal
        returns (IAirdrop.AirdropOutcome outcome)
    {
        outcome = _record(season, LibSeasons.get(season).gate.load(), to, id);
        if (outcome != IAirdrop.AirdropOutcome.Delivered) return outcome;

        bytes memory relay = abi.encodeCall(ISeasonRelay.relayMint, (operator, to, id));
        if (gasleft() < GAS_BEFORE_RELAY) revert IAirdrop.AirdropNeedsMoreGas(to);
        bool accepted;
        // Copies no answer, which may be huge, or may pose as one of our errors.
        assembly ("memory-safe") {
            accepted := call(RELAY_GAS, season, 0, add(relay, 32), mload(relay), 0, 0)
        }
        if (!accepted) revert IERC1155Errors.ERC1155InvalidReceiver(to);
    }

    /// @dev Reverts unless the calling season takes the batch voucher with this hash now.
    /// @return The account that called the season.
    function authorize(bytes32 hash, uint256 deadline, bytes calldata signature) internal view returns (address) {
        (Gate gate, address caller) = LibSeasonCall.context();
        LibMint.enforceMinting(msg.sender, gate);
        gate.enforceRule(MintRule.Voucher);
        LibVoucher.enforceValid(gate, hash, deadline, signature);
        return caller;
    }

    function _deliverAny(address season, address operator, address to, uint256 id)
        private
        returns (IAirdrop.AirdropOutcome outcome)
    {
        if (to.code.length == 0) {
            outcome = _record(season, LibSeasons.get(season).gate.load(), to, id);
            if (outcome == IAirdrop.AirdropOutcome.Delivered) LibSeasonEvents.emitMint(season, operator, to, id);
            return outcome;
        }

        try IAirdrop(address(this)).deliverAirdrop(season, operator, to, id) returns (IAirdrop.AirdropOutcome result) {
            outcome = result;
        } catch (bytes memory reason) {
            // Any other failure is a lack of gas, which is the sender's fault.
            if (bytes4(reason) != IERC1155Errors.ERC1155InvalidReceiver.selector) LowLevelCall.bubbleRevert(reason);
            outcome = IAirdrop.AirdropOutcome.ReceiverFailed;
        }
        // The receiver may have had the right to pause or to close.
        LibMint.enforceMinting(season, LibSeasons.get(season).gate.load());
    }

    function _record(address season, Gate gate, address to, uint256 id) private returns (IAirdrop.AirdropOutcome) {
        if (!gate.hasToken(id)) return IAirdrop.AirdropOutcome.UnknownToken;
        if (to == address(0)) return IAirdrop.AirdropOutcome.ZeroAddress;

        Account storage account = LibLedger.get(season, to);
        if (LibMint.tryRecord(season, gate, account, id)) return IAirdrop.AirdropOutcome.Delivered;
        return account.hasMinted(id) ? IAirdrop.AirdropOutcome.AlreadyMinted : IAirdrop.AirdropOutcome.SetAlreadyMinted;
    }
}
