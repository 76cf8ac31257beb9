// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {CommonBase} from "forge-std/Base.sol";
import {IStoa} from "../../src/interfaces/IStoa.sol";
import {SeasonSettings} from "../../src/interfaces/SeasonTypes.sol";
import {oneSet, twoSets} from "../utils/Lists.sol";
import {Model, OK, SeasonModel} from "./Model.sol";
import {Monitor} from "./Monitor.sol";

/// @notice Everything that a run is made of.
/// @param accounts Three keys, a receiver that accepts and re-enters, and a receiver that always refuses.
struct World {
    IStoa stoa;
    Model model;
    Monitor monitor;
    Tally tally;
    address[5] accounts;
}

uint256 constant REENTERING = 3;
uint256 constant REFUSING = 4;
uint256 constant MAX_SEASONS = 6;
// Selectors 0 to 3 come and go, served by `EchoFacet`s.
uint32 constant SPARE_SELECTORS = 4;

/// @notice The only ids that a run uses: both ends of a season, and both sides of a ledger word's edge.
function probedIds() pure returns (uint256[7] memory) {
    return [uint256(0), 1, 2, 3, 126, 127, 128];
}

/// @notice Versions differ in length, so that a new location takes fewer words or more.
function baseUriOf(uint256 version) pure returns (string memory) {
    bytes memory folder = new bytes(1 + version * 29 % 70);
    for (uint256 i; i < folder.length; ++i) {
        folder[i] = bytes1(uint8(97 + (version + i) % 26));
    }
    return string.concat("ipfs://", string(folder), "/");
}

function settingsOf(SeasonModel memory model) pure returns (SeasonSettings memory settings) {
    (settings.name, settings.symbol, settings.baseUri) = ("A season", "STOA", baseUriOf(model.uriVersion));
    (settings.firstId, settings.tokenCount) = (model.firstId, model.lastId - model.firstId + 1);
    (settings.rule, settings.signer, settings.allowlistRoot) = (model.rule, model.signer, model.root);
    (settings.opens, settings.closes, settings.transferable) = (model.opens, model.closes, model.transferable);
    (settings.royaltyReceiver, settings.royaltyBps) = (address(uint160(model.royaltyBps)), model.royaltyBps);
    if (model.hasSets) settings.sets = model.lastId < 127 ? oneSet(1, 2) : twoSets(1, 2, 126, 127);
}

/// @title How each action fared, and the first call that did not do as the model predicted
contract Tally is CommonBase {
    struct Count {
        uint128 succeeded;
        uint128 refused;
    }

    string public surprise;

    bytes32[] private actions;
    mapping(bytes32 action => Count) private counts;

    function count(bytes32 action, bytes4 predicted, bool success, bytes calldata result) external {
        Count storage counted = counts[action];
        if (counted.succeeded + counted.refused == 0) actions.push(action);
        if (success) ++counted.succeeded;
        else ++counted.refused;

        if (success ? predicted == OK : predicted != OK && predicted == bytes4(result)) return;
        if (bytes(surprise).length != 0) return;
        string memory outcome = success ? "success" : vm.toString(result);
        surprise =
            string.concat(_name(action), ": predicted ", vm.toString(abi.encodePacked(predicted)), ", got ", outcome);
    }

    /// @notice A line for each action: its name, its successes and its refusals.
    function lines() external view returns (string memory text) {
        for (uint256 i; i < actions.length; ++i) {
            Count storage counted = counts[actions[i]];
            text = string.concat(text, _name(actions[i]), " ", vm.toString(counted.succeeded));
            text = string.concat(text, " ", vm.toString(counted.refused), "\n");
        }
    }

    function _name(bytes32 action) private pure returns (string memory) {
        uint256 length;
        while (action[length] != 0) ++length;
        bytes memory name = abi.encodePacked(action);
        assembly ("memory-safe") {
            mstore(name, length)
        }
        return string(name);
    }
}
