// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IDiamondCut} from "../interfaces/IDiamondCut.sol";
import {IFacet} from "../interfaces/IFacet.sol";
import {IGuardedCut} from "../interfaces/IGuardedCut.sol";
import {LibAccess} from "../libraries/LibAccess.sol";
import {LibCut} from "../libraries/LibCut.sol";
import {LibDiamond} from "../libraries/LibDiamond.sol";

/// @title Upgrades
contract DiamondCutFacet is IFacet, IDiamondCut, IGuardedCut {
    /// @inheritdoc IDiamondCut
    function diamondCut(FacetCut[] calldata cuts, address init, bytes calldata initCalldata) external {
        LibAccess.enforceOwner();
        LibCut.cut(cuts, init, initCalldata);
    }

    /// @inheritdoc IGuardedCut
    function guardedCut(uint256 expectedCutCount, FacetCut[] calldata cuts, address init, bytes calldata initCalldata)
        external
    {
        LibAccess.enforceOwner();
        uint256 count = LibDiamond.state().cutCount;
        if (count != expectedCutCount) revert StaleCut(expectedCutCount, count);
        LibCut.cut(cuts, init, initCalldata);
    }

    /// @inheritdoc IGuardedCut
    function cutCount() external view returns (uint256) {
        return LibDiamond.state().cutCount;
    }

    /// @inheritdoc IGuardedCut
    function initHasRun(bytes32 codeHash) external view returns (bool) {
        return LibDiamond.state().initHasRun[codeHash];
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(
            this.diamondCut.selector, this.guardedCut.selector, this.cutCount.selector, this.initHasRun.selector
        );
    }
}
