// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IAirdrop} from "../../interfaces/IAirdrop.sol";
import {IFacet} from "../../interfaces/IFacet.sol";
import {IMint} from "../../interfaces/IMint.sol";
import {LibBatch} from "../../libraries/LibBatch.sol";
import {LibVoucher} from "../../libraries/LibVoucher.sol";
import {LibERC721} from "./libraries/LibERC721.sol";
import {IERC721Delivery, LibERC721Batch} from "./libraries/LibERC721Batch.sol";

/// @title Batch vouchers, for ERC-721 seasons
contract ERC721BatchFacet is IFacet, IERC721Delivery {
    /// @notice An ERC-721 season's `mintBatchWithVoucher`.
    function erc721MintBatchWithVoucher(
        address[] calldata accounts,
        uint256[] calldata ids,
        uint256 deadline,
        bytes calldata signature
    ) external returns (IAirdrop.AirdropOutcome[] memory) {
        LibERC721.context();
        address caller =
            LibBatch.authorize(LibVoucher.batchDigest(msg.sender, accounts, ids, deadline), deadline, signature);
        if (ids.length == 0) revert IMint.NothingToMint();
        LibBatch.answer(LibERC721Batch.deliver(msg.sender, caller, accounts, ids, LibBatch.emitSkip));
    }

    /// @inheritdoc IERC721Delivery
    function deliverERC721(address season, address operator, address account, uint256 id)
        external
        returns (IAirdrop.AirdropOutcome)
    {
        if (msg.sender != address(this)) revert IAirdrop.NotTheDiamond(msg.sender);
        return LibERC721Batch.deliverToContract(season, operator, account, id);
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(this.erc721MintBatchWithVoucher.selector, this.deliverERC721.selector);
    }
}
