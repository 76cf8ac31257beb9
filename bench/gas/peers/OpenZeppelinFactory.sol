// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {OpenZeppelinSeason} from "./OpenZeppelinSeason.sol";
import {PeerFactory} from "./PeerFactory.sol";

/// @title Makes clones of `OpenZeppelinSeason`
contract OpenZeppelinFactory is PeerFactory(address(new OpenZeppelinSeason())) {
    function _clone(bytes memory args) internal override returns (address) {
        return Clones.cloneWithImmutableArgs(IMPLEMENTATION, args);
    }
}
