// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {LibClone} from "solady/utils/LibClone.sol";
import {PeerFactory} from "./PeerFactory.sol";
import {SoladySeason} from "./SoladySeason.sol";

/// @title Makes clones of `SoladySeason`
contract SoladyFactory is PeerFactory(address(new SoladySeason())) {
    function _clone(bytes memory args) internal override returns (address) {
        return LibClone.clone(IMPLEMENTATION, args);
    }
}
