// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {MerkleProof} from "@openzeppelin/contracts/utils/cryptography/MerkleProof.sol";
import {ISale} from "../ISale.sol";
import {ISalesModule} from "../ISalesModule.sol";
import {SaleStage} from "../SaleTypes.sol";
import {Sale} from "./LibSales.sol";

/// @title A sale's stages: which one runs, at what price, and for whom
library LibStages {
    /// @dev The caller has checked how many there are.
    function write(Sale storage sale, SaleStage[] calldata stages) internal {
        uint256 listed;
        for (uint256 i; i < stages.length; ++i) {
            SaleStage calldata stage = stages[i];
            if (!_isValid(stage) || (i > 0 && stage.opens < stages[i - 1].closes)) revert ISalesModule.InvalidStage(i);
            sale.stages[i] = stage;
            if (stage.allowlistRoot != 0) listed |= 1 << i;
        }
        delete sale.stages[stages.length];
        sale.listed = uint16(listed);
    }

    /// @dev The stage that runs now, or a revert.
    function current(Sale storage sale) internal view returns (uint256 index, SaleStage storage stage) {
        for (stage = sale.stages[0]; block.timestamp >= stage.closes; stage = sale.stages[++index]) {
            if (stage.closes == 0) revert ISale.SaleNotOpen(0);
        }
        if (block.timestamp < stage.opens) revert ISale.SaleNotOpen(stage.opens);
    }

    /// @dev `stage` runs now, so `step` is below `steps`. The discount is rounded down, and is whole in the last step.
    function priceNow(SaleStage storage stage) internal view returns (uint256) {
        (uint256 price, uint256 steps) = (stage.price, stage.steps);
        if (steps == 1) return price;
        uint256 step = (block.timestamp - stage.opens) * steps / (stage.closes - stage.opens);
        return price - (price - stage.endPrice) * step / (steps - 1);
    }

    /// @dev The leaf is `LibAllowlist`'s, with no ids. So an entry of either kind of list is of no use in the other.
    function enforceListed(SaleStage storage stage, address account, bytes32[] calldata proof) internal view {
        bytes32 root = stage.allowlistRoot;
        // An empty list is encoded as its offset and its length.
        bytes32 leaf = keccak256(abi.encode(account, 64, 0));
        assembly ("memory-safe") {
            mstore(0, leaf)
            leaf := keccak256(0, 32)
        }
        if (!MerkleProof.verifyCalldata(proof, root, leaf)) revert ISale.NotOnSaleList(account, root);
    }

    function _isValid(SaleStage calldata stage) private pure returns (bool) {
        if (stage.steps == 0 || uint256(stage.opens) + stage.steps > stage.closes) return false;
        return stage.steps == 1 ? stage.endPrice == stage.price : stage.endPrice <= stage.price;
    }
}
