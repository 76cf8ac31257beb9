// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IMint} from "../../src/interfaces/IMint.sol";
import {MintRule} from "../../src/interfaces/SeasonTypes.sol";
import {ERC1155Behaviour} from "../utils/ERC1155Behaviour.sol";
import {list} from "../utils/Lists.sol";
import {Upgrade} from "./Upgrade.sol";

/// @title The behaviour suite again, on balances from before a cut that replaced every facet
contract BehaviourAfterCutTest is ERC1155Behaviour {
    function setUp() public override {
        super.setUp();
        _use(_create(MintRule.Open));
        Upgrade.toCurrentBuild(stoa, deployer);
    }

    function test_RevertWhen_AMintFromBeforeTheCutIsRepeated() public {
        vm.expectRevert(abi.encodeWithSelector(IMint.AlreadyMinted.selector, alice, 200));
        _mint(token, alice, list(200));
    }
}
