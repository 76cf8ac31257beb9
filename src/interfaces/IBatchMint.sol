// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {IAirdrop} from "./IAirdrop.sol";

/// @title Minting to many accounts on one signature, at a season's address
interface IBatchMint {
    /// @notice Mints `ids[i]` to `accounts[i]`, under the voucher rule. Anyone may send it.
    /// @dev An entry that cannot be delivered is skipped, and the diamond emits `BatchSkipped`. Limits, hooks and gas
    /// are as in `airdrop`. There is no nonce: until the deadline, a batch can be sent again for what it skipped.
    /// @param accounts Who gets a token. An account may stand more than once.
    /// @param ids The token of each entry.
    /// @param deadline The last second at which the batch is good.
    /// @param signature The season's signer's, over EIP-712 `MintBatch(address[] accounts,uint256[] ids,uint256
    /// deadline)` in the domain that `eip712Domain()` gives.
    /// @return outcomes One for each entry.
    function mintBatchWithVoucher(
        address[] calldata accounts,
        uint256[] calldata ids,
        uint256 deadline,
        bytes calldata signature
    ) external returns (IAirdrop.AirdropOutcome[] memory outcomes);
}
