// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {EIP7702Utils} from "@openzeppelin/contracts/account/utils/EIP7702Utils.sol";
import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {IDiamondCut} from "../interfaces/IDiamondCut.sol";
import {LibCut} from "../libraries/LibCut.sol";
import {LibDiamond} from "../libraries/LibDiamond.sol";

/// @title The init of a cut that removes a module, or that has several inits to run
/// @dev A cut is signed long before it runs. Asking here leaves no time in which a season can come to need a module.
contract ModulesInit {
    /// @param facet What served `inUse` before this cut took its route away.
    /// @param inUse The module's view of how much depends on it.
    struct Removal {
        string name;
        address facet;
        bytes4 inUse;
    }

    struct Step {
        address init;
        bytes initCalldata;
    }

    /// @notice The cut removes a module that something still depends on.
    error ModuleInUse(string name, uint256 count);

    /// @notice Reverts unless each removed module is unused, then runs each init as a cut would: once, ever.
    function run(Removal[] calldata removals, Step[] calldata steps) external {
        LibCut.enforceInCut();
        for (uint256 i; i < removals.length; ++i) {
            _run(removals[i].facet, abi.encodePacked(removals[i].inUse));
            uint256 count = abi.decode(LowLevelCall.returnData(), (uint256));
            if (count != 0) revert ModuleInUse(removals[i].name, count);
        }

        mapping(bytes32 => bool) storage hasRun = LibDiamond.state().initHasRun;
        for (uint256 i; i < steps.length; ++i) {
            address init = steps[i].init;
            if (hasRun[init.codehash]) revert IDiamondCut.InitAlreadyRan(init);
            hasRun[init.codehash] = true;
            _run(init, steps[i].initCalldata);
        }
        // It does nothing of its own that could be done twice, and later cuts need it too.
        delete hasRun[_ownCodeHash()];
    }

    function _run(address code, bytes memory data) private {
        if (code.code.length == 0 || code == address(this) || EIP7702Utils.fetchDelegate(code) != address(0)) {
            revert IDiamondCut.InvalidCode(code);
        }
        if (LowLevelCall.delegatecallNoReturn(code, data)) return;
        if (LowLevelCall.returnDataSize() == 0) revert IDiamondCut.InitFailed(code);
        LowLevelCall.bubbleRevert();
    }

    /// @dev `address(this)` is the diamond here, but the running code is this contract's.
    function _ownCodeHash() private pure returns (bytes32 hash) {
        assembly ("memory-safe") {
            let free := mload(0x40)
            codecopy(free, 0, codesize())
            hash := keccak256(free, codesize())
        }
    }
}
