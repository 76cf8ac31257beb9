// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {IERC1155Errors, IERC721Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {IAirdrop} from "../../../interfaces/IAirdrop.sol";
import {MintStatus} from "../../../interfaces/SeasonTypes.sol";
import {Gate} from "../../../libraries/LibGate.sol";
import {LibMint} from "../../../libraries/LibMint.sol";
import {LibSeasons} from "../../../libraries/LibSeasons.sol";
import {LibERC721Mint} from "./LibERC721Mint.sol";

/// @title The diamond's call to itself for one entry
interface IERC721Delivery {
    /// @notice One entry for a contract, as a call of its own so that it can fail alone. The diamond only.
    /// @dev It reverts with `ERC721InvalidReceiver` exactly where the hook failed, and never with the hook's own data.
    function deliverERC721(address season, address operator, address account, uint256 id)
        external
        returns (IAirdrop.AirdropOutcome);
}

/// @title `LibBatch` for ERC-721 seasons
library LibERC721Batch {
    /// @dev As in `LibBatch`, so that the hook starts with at least 250,000. Here up to three events come before it.
    uint256 private constant RELAY_GAS = 276_000;
    uint256 private constant GAS_BEFORE_RELAY = RELAY_GAS + RELAY_GAS / 63 + 3000;

    /// @dev The caller checks the season's kind, its own right and `enforceMinting` before.
    /// @param skip Told the season, account, id and outcome of each entry that is not delivered.
    function deliver(
        address season,
        address operator,
        address[] calldata accounts,
        uint256[] calldata ids,
        function(address, address, uint256, IAirdrop.AirdropOutcome) skip
    ) internal returns (IAirdrop.AirdropOutcome[] memory outcomes) {
        // ERC-6093 has no such error for ERC-721.
        if (accounts.length != ids.length) {
            revert IERC1155Errors.ERC1155InvalidArrayLength(ids.length, accounts.length);
        }

        outcomes = new IAirdrop.AirdropOutcome[](ids.length);
        for (uint256 i; i < ids.length; ++i) {
            outcomes[i] = _deliverAny(season, operator, accounts[i], ids[i]);
            if (outcomes[i] != IAirdrop.AirdropOutcome.Delivered) skip(season, accounts[i], ids[i], outcomes[i]);
        }
    }

    /// @dev The body of `deliverERC721`. The hook's allowance is measured after our own writes, whatever they cost.
    function deliverToContract(address season, address operator, address to, uint256 id)
        internal
        returns (IAirdrop.AirdropOutcome)
    {
        (IAirdrop.AirdropOutcome outcome, bytes memory relay) = _record(season, operator, to, id);
        if (outcome != IAirdrop.AirdropOutcome.Delivered) return outcome;

        if (gasleft() < GAS_BEFORE_RELAY) revert IAirdrop.AirdropNeedsMoreGas(to);
        bool accepted;
        // Copies no answer, which may be huge, or may pose as one of our errors.
        assembly ("memory-safe") {
            accepted := call(RELAY_GAS, season, 0, add(relay, 32), mload(relay), 0, 0)
        }
        if (!accepted) revert IERC721Errors.ERC721InvalidReceiver(to);
        return outcome;
    }

    function _deliverAny(address season, address operator, address to, uint256 id)
        private
        returns (IAirdrop.AirdropOutcome outcome)
    {
        if (to.code.length == 0) {
            bytes memory relay;
            (outcome, relay) = _record(season, operator, to, id);
            if (relay.length != 0 && !LowLevelCall.callNoReturn(season, relay)) LowLevelCall.bubbleRevert();
            return outcome;
        }

        try IERC721Delivery(address(this)).deliverERC721(season, operator, to, id) returns (
            IAirdrop.AirdropOutcome result
        ) {
            outcome = result;
        } catch (bytes memory reason) {
            // Any other failure is a lack of gas, which is the sender's fault.
            if (bytes4(reason) != IERC721Errors.ERC721InvalidReceiver.selector) LowLevelCall.bubbleRevert(reason);
            outcome = IAirdrop.AirdropOutcome.ReceiverFailed;
        }
        // The receiver may have had the right to pause or to close.
        LibMint.enforceMinting(season, LibSeasons.get(season).gate.load());
    }

    /// @dev `relay` is the call to make to the season, or empty if nothing was recorded.
    function _record(address season, address operator, address to, uint256 id)
        private
        returns (IAirdrop.AirdropOutcome, bytes memory relay)
    {
        Gate gate = LibSeasons.get(season).gate.load();
        if (!gate.hasToken(id) || to == address(0) || !LibERC721Mint.tryRecord(season, gate, to, id)) {
            return (_outcomeOf(LibERC721Mint.status(season, gate, to, id)), relay);
        }
        return (IAirdrop.AirdropOutcome.Delivered, LibERC721Mint.announcement(season, gate, operator, to, id));
    }

    function _outcomeOf(MintStatus refusal) private pure returns (IAirdrop.AirdropOutcome) {
        if (refusal == MintStatus.UnknownToken) return IAirdrop.AirdropOutcome.UnknownToken;
        if (refusal == MintStatus.ZeroAddress) return IAirdrop.AirdropOutcome.ZeroAddress;
        if (refusal == MintStatus.AlreadyMinted) return IAirdrop.AirdropOutcome.AlreadyMinted;
        if (refusal == MintStatus.SetAlreadyMinted) return IAirdrop.AirdropOutcome.SetAlreadyMinted;
        return IAirdrop.AirdropOutcome.TokenTaken;
    }
}
