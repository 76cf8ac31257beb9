// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {OpenZeppelin721Season} from "./OpenZeppelin721Season.sol";
import {PeerFactory} from "./PeerFactory.sol";

/// @title Makes clones of `OpenZeppelin721Season`
contract OpenZeppelin721Factory is PeerFactory {
    constructor(bool editions) PeerFactory(address(new OpenZeppelin721Season(editions))) {}

    function _clone(bytes memory args) internal override returns (address) {
        return Clones.cloneWithImmutableArgs(IMPLEMENTATION, args);
    }
}
