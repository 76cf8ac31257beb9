// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IAirdrop} from "../../interfaces/IAirdrop.sol";
import {IFacet} from "../../interfaces/IFacet.sol";
import {IMint} from "../../interfaces/IMint.sol";
import {MintRule} from "../../interfaces/SeasonTypes.sol";
import {Gate} from "../../libraries/LibGate.sol";
import {LibMint} from "../../libraries/LibMint.sol";
import {LibSeasons} from "../../libraries/LibSeasons.sol";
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
        address caller = _authorize(LibVoucher.batchDigest(msg.sender, accounts, ids, deadline), deadline, signature);
        if (ids.length == 0) revert IMint.NothingToMint();
        return LibERC721Batch.deliver(msg.sender, caller, accounts, ids, _skip);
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

    function _skip(address season, address account, uint256 id, IAirdrop.AirdropOutcome outcome) private {
        emit IAirdrop.BatchSkipped(LibSeasons.get(season).id, account, id, outcome);
    }

    function _authorize(bytes32 hash, uint256 deadline, bytes calldata signature) private view returns (address) {
        (Gate gate, address caller) = LibERC721.context();
        LibMint.enforceMinting(msg.sender, gate);
        gate.enforceRule(MintRule.Voucher);
        LibVoucher.enforceValid(gate, hash, deadline, signature);
        return caller;
    }
}
