// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IDiamondCut} from "../../../src/interfaces/IDiamondCut.sol";
import {World} from "../World.sol";
import {BatchHandler} from "./BatchHandler.sol";
import {CutHandler} from "./CutHandler.sol";
import {GovernanceHandler} from "./GovernanceHandler.sol";
import {Handler} from "./Handler.sol";
import {MintHandler} from "./MintHandler.sol";
import {MoveHandler} from "./MoveHandler.sol";
import {SeasonHandler} from "./SeasonHandler.sol";

/// @title Every action, at one address
/// @dev Forge takes several targets in an order that differs from run to run, even with a seed.
contract Handlers is MintHandler, BatchHandler, MoveHandler, SeasonHandler, GovernanceHandler, CutHandler {
    constructor(
        World memory world,
        IDiamondCut.FacetCut[] memory released,
        IDiamondCut.FacetCut[] memory build,
        IDiamondCut.FacetCut[] memory spares
    ) Handler(world) CutHandler(released, build, spares) {}
}
