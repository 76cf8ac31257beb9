// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IAirdrop} from "../interfaces/IAirdrop.sol";
import {IBatchMint} from "../interfaces/IBatchMint.sol";
import {IFacet} from "../interfaces/IFacet.sol";
import {IMint} from "../interfaces/IMint.sol";
import {LibBatch} from "../libraries/LibBatch.sol";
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
        address caller = LibBatch.authorize(
            LibVoucher.batchDigest(msg.sender, accounts, ids, deadline), deadline, signature
        );
        if (ids.length == 0) revert IMint.NothingToMint();
        LibBatch.answer(LibBatch.deliver(msg.sender, caller, accounts, ids, LibBatch.emitSkip));
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(this.mintBatchWithVoucher.selector);
    }
}
