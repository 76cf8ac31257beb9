// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {LibClone} from "solady/utils/LibClone.sol";
import {PeerFactory} from "./PeerFactory.sol";
import {Solady721Season} from "./Solady721Season.sol";

/// @title Makes clones of `Solady721Season`
contract Solady721Factory is PeerFactory {
    constructor(bool editions) PeerFactory(address(new Solady721Season(editions))) {}

    function _clone(bytes memory args) internal override returns (address) {
        return LibClone.clone(IMPLEMENTATION, args);
    }
}
