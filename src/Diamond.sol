// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IDiamondCut} from "./interfaces/IDiamondCut.sol";
import {IOwnership} from "./interfaces/IOwnership.sol";
import {LibCut} from "./libraries/LibCut.sol";
import {LibDiamond} from "./libraries/LibDiamond.sol";
import {LibOwner} from "./libraries/LibOwner.sol";

/// @title The ERC-2535 diamond
/// @notice Holds all state, and routes each call to the facet that serves its selector. Its ABI is `IStoa`.
contract Diamond {
    /// @notice Makes the first cut. The deployer gets no right.
    /// @param owner The first owner.
    /// @param cuts The first facets. They must include `diamondCut`.
    /// @param init A contract to delegatecall afterwards, or zero for none.
    /// @param initCalldata The call to make to `init`.
    constructor(address owner, IDiamondCut.FacetCut[] memory cuts, address init, bytes memory initCalldata) {
        if (owner == address(0)) revert IOwnership.OwnerIsZero();

        LibOwner.setOwner(owner);
        LibCut.cut(cuts, init, initCalldata);
        if (LibDiamond.state().routes[IDiamondCut.diamondCut.selector].facet == address(0)) {
            revert IDiamondCut.FunctionNotFound(IDiamondCut.diamondCut.selector);
        }
    }

    /// @notice Runs the selector's facet on this contract's storage. Plain ether has no selector, and is refused.
    fallback() external payable {
        address facet = LibDiamond.state().routes[msg.sig].facet;
        if (facet == address(0)) revert IDiamondCut.FunctionNotFound(msg.sig);

        // Never returns to Solidity, so it may use all of memory.
        assembly {
            calldatacopy(0, 0, calldatasize())
            let success := delegatecall(gas(), facet, 0, calldatasize(), 0, 0)
            returndatacopy(0, 0, returndatasize())
            if success { return(0, returndatasize()) }
            revert(0, returndatasize())
        }
    }
}
