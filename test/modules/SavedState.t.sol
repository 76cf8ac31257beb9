// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Deploy} from "../../script/Deploy.s.sol";
import {IHoldings} from "../../src/interfaces/IHoldings.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {MintRule, SeasonKind} from "../../src/interfaces/SeasonTypes.sol";
import {IMirror} from "../../src/modules/bridge/IMirror.sol";
import {Release} from "../upgrade/Release.sol";
import {Upgrade} from "../upgrade/Upgrade.sol";
import {list, people} from "../utils/Lists.sol";
import {ERC721Test} from "./ERC721Test.sol";

/// @title The chain state that version 1.0.0 left, with both modules added
contract ModulesOnSavedStateTest is ERC721Test {
    function setUp() public override {
        vm.warp(START);
        stoa = Release.load();
        deployer = Deploy(vm.deployCode("Deploy.s.sol:Deploy"));
        Upgrade.toCurrentBuild(stoa, deployer);
        _addModules();
    }

    function test_EveryReadGivesTheSavedAnswer() public view {
        _assertSavedAnswers(address(0));
    }

    function test_OldSeasonsAreUnchangedByNewKinds() public {
        vm.prank(guardian);
        stoa.unpause();
        for (uint256 i = 1; i <= 2; ++i) {
            kind = SeasonKind(i);
            _open(_settings(MintRule.Open));
            _give(stranger, 7);
        }
        IMirror mirror = _createMirror();
        vm.prank(minter);
        mirror.mint(stranger, 1 << 200, "far://token");

        (IHoldings.Holding[] memory held,,) = stoa.holdingsOf(stranger, 4, 0, 0);
        assertEq(list(held[0].id, held[1].id, held[2].id), list(7, 1, 1 << 200));
        vm.prank(operator);
        stoa.setCurrentSeason(3);
        _pause();
        // The diamond now lists more seasons.
        _assertSavedAnswers(address(stoa));

        vm.startPrank(owner);
        stoa.unpause();
        stoa.airdrop(3, people(stranger), list(1));
        assertEq(ISeason(stoa.seasonAddress(3)).balanceOf(stranger, 1), 1);
    }

    function _assertSavedAnswers(address except) private view {
        string memory reads = vm.readFile(Release.READS);
        address[] memory targets = vm.parseJsonAddressArray(reads, ".targets");
        bytes[] memory questions = vm.parseJsonBytesArray(reads, ".questions");
        bytes[] memory answers = vm.parseJsonBytesArray(reads, ".answers");
        assertGt(questions.length, 100);
        for (uint256 i; i < questions.length; ++i) {
            (, bytes memory answer) = targets[i].staticcall(questions[i]);
            if (targets[i] != except) assertEq(answer, answers[i], vm.toString(questions[i]));
        }
    }
}
