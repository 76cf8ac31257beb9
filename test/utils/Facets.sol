// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IDiamondCut} from "../../src/interfaces/IDiamondCut.sol";
import {ISeasonRelay} from "../../src/interfaces/ISeasonRelay.sol";
import {LibCut} from "../../src/libraries/LibCut.sol";
import {LibDiamond} from "../../src/libraries/LibDiamond.sol";
import {LibOwner} from "../../src/libraries/LibOwner.sol";
import {LibSeasonCall} from "../../src/libraries/LibSeasonCall.sol";

/// @title What a later cut might add to every season
contract LaterFacet {
    function whoCalls() external payable returns (address season, address caller, uint256 value) {
        (, caller) = LibSeasonCall.context();
        return (msg.sender, caller, msg.value);
    }

    /// @dev Answers with the caller, to show that a typed view passes it on too.
    function balanceOf(address, uint256) external view returns (address caller) {
        (, caller) = LibSeasonCall.context();
    }

    function announce(bytes32[] calldata topics, bytes calldata data) external {
        ISeasonRelay(msg.sender).relayEvent(topics, data);
    }
}

/// @title An init for the tests of cuts
contract TestInit {
    bytes32 public constant MARK = keccak256("test.init");

    error Refused(uint256 code);
    error Saw(address owner, uint256 cutCount, address facet);

    function mark(uint256 value) external {
        LibCut.enforceInCut();
        bytes32 slot = MARK;
        assembly ("memory-safe") {
            sstore(slot, value)
        }
    }

    /// @dev Reverts with what the diamond looks like to an init.
    function look(bytes4 selector) external view {
        LibDiamond.Layout storage s = LibDiamond.state();
        revert Saw(LibOwner.state().owner, s.cutCount, s.routes[selector].facet);
    }

    /// @dev For a diamond that owns itself.
    function cutAgain(address init) external {
        IDiamondCut(address(this)).diamondCut(new IDiamondCut.FacetCut[](0), init, abi.encodeCall(this.mark, (1)));
    }

    function refuse(uint256 code) external pure {
        revert Refused(code);
    }
}
