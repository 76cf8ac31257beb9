// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IAirdrop} from "../interfaces/IAirdrop.sol";
import {IBatchMint} from "../interfaces/IBatchMint.sol";
import {IFacet} from "../interfaces/IFacet.sol";
import {IMint} from "../interfaces/IMint.sol";
import {MintRule} from "../interfaces/SeasonTypes.sol";
import {LibBatch} from "../libraries/LibBatch.sol";
import {Gate} from "../libraries/LibGate.sol";
import {LibMint} from "../libraries/LibMint.sol";
import {LibSeasonCall} from "../libraries/LibSeasonCall.sol";
import {LibSeasons} from "../libraries/LibSeasons.sol";
import {LibVoucher} from "../libraries/LibVoucher.sol";

/// @title Batch vouchers
/// @dev `msg.sender` is the season throughout. A contract is served through `AirdropFacet.deliverAirdrop`.
contract BatchMintFacet is IFacet, IBatchMint {
    /// @inheritdoc IBatchMint
    function mintBatchWithVoucher(
        address[] calldata accounts,
        uint256[] calldata ids,
        uint256 deadline,
        bytes calldata signature
    ) external returns (IAirdrop.AirdropOutcome[] memory) {
        address caller = _authorize(LibVoucher.batchDigest(msg.sender, accounts, ids, deadline), deadline, signature);
        if (ids.length == 0) revert IMint.NothingToMint();
        LibBatch.answer(LibBatch.deliver(msg.sender, caller, accounts, ids, _skip));
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(this.mintBatchWithVoucher.selector);
    }

    function _skip(address season, address account, uint256 id, IAirdrop.AirdropOutcome outcome) private {
        emit IAirdrop.BatchSkipped(LibSeasons.get(season).id, account, id, outcome);
    }

    function _authorize(bytes32 hash, uint256 deadline, bytes calldata signature) private view returns (address) {
        (Gate gate, address caller) = LibSeasonCall.context();
        LibMint.enforceMinting(msg.sender, gate);
        gate.enforceRule(MintRule.Voucher);
        LibVoucher.enforceValid(gate, hash, deadline, signature);
        return caller;
    }
}
