// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Deploy} from "../../script/Deploy.s.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {ITransfers} from "../../src/interfaces/ITransfers.sol";
import {MintRule, MintStatus} from "../../src/interfaces/SeasonTypes.sol";
import {list, people} from "../utils/Lists.sol";
import {Permits} from "../utils/Permits.sol";
import {StoaTest} from "../utils/StoaTest.sol";
import {Release} from "./Release.sol";
import {Upgrade} from "./Upgrade.sol";

/// @title The chain state that version 1.0.0 left, upgraded to the current build
/// @dev `SaveState` describes what is in it. Its seasons still run the implementation of that version.
contract SavedStateTest is StoaTest {
    function setUp() public override {
        vm.warp(START);
        stoa = Release.load();
        deployer = Deploy(vm.deployCode("Deploy.s.sol:Deploy"));
        Upgrade.toCurrentBuild(stoa, deployer);
    }

    function test_EveryReadGivesTheSavedAnswer() public view {
        string memory reads = vm.readFile(Release.READS);
        assertEq(vm.parseJsonUint(reads, ".version"), 1, "the reads were saved in a newer format");
        address[] memory targets = vm.parseJsonAddressArray(reads, ".targets");
        bytes[] memory questions = vm.parseJsonBytesArray(reads, ".questions");
        bytes[] memory answers = vm.parseJsonBytesArray(reads, ".answers");

        assertGt(questions.length, 100);
        for (uint256 i; i < questions.length; ++i) {
            (, bytes memory answer) = targets[i].staticcall(questions[i]);
            assertEq(answer, answers[i], vm.toString(questions[i]));
        }
        assertEq(stoa.cutCount(), 2);
    }

    function test_UsedMintsAndSetsStayUsedAndVouchersStillWork() public {
        ISeason season = _unpausedSeason(3);
        assertEq(uint8(season.mintStatus(alice, 1)), uint8(MintStatus.AlreadyMinted));
        assertEq(uint8(season.mintStatus(alice, 299)), uint8(MintStatus.SetAlreadyMinted));

        season.mintWithVoucher(bob, list(299), DEADLINE, Permits.voucher(SIGNER_KEY, season, bob, list(299), DEADLINE));
        assertEq(season.tokensOf(bob), list(299));
    }

    function test_AnOldSeasonTakesABatch() public {
        ISeason season = _unpausedSeason(3);
        (address[] memory accounts, uint256[] memory ids) = (people(alice, alice, bob), list(1, 299, 299));
        bytes memory signature = Permits.batch(SIGNER_KEY, season, accounts, ids, DEADLINE);

        bytes memory outcomes = abi.encode(season.mintBatchWithVoucher(accounts, ids, DEADLINE, signature));
        assertEq(outcomes, abi.encode(list(1, 2, 0)));
        assertEq(season.tokensOf(bob), list(299));
        assertEq(uint8(season.mintStatus(address(0), 1)), uint8(MintStatus.ZeroAddress));
    }

    function test_AnOldAllowlistStillMintsAndItsTokensStayPut() public {
        ISeason season = _unpausedSeason(2);
        vm.prank(operator);
        stoa.setCurrentSeason(2);
        season.mintWithProof(alice, list(1), Permits.proof());

        vm.expectRevert(abi.encodeWithSelector(ITransfers.NotTransferable.selector, 2));
        _send(season, alice, bob, 1, 1);
    }

    function test_AnOldApprovalMovesAnOldBalance() public {
        ISeason season = _unpausedSeason(1);
        vm.prank(bob);
        season.safeBatchTransferFrom(alice, carol, list(0, 1), list(2, 1), "");
        assertEq(season.balanceOfBatch(people(alice, carol, carol), list(0, 0, 1)), list(1, 2, 1));
    }

    function test_TheNextSeasonAndTheNextOwnerFollowOn() public {
        _unpausedSeason(1);
        ISeason season = _create(MintRule.Open);
        _mint(season, alice, list(1));
        assertEq(stoa.seasonIdOf(address(season)), 4);

        vm.prank(carol);
        stoa.acceptOwnership();
        assertEq(season.owner(), carol);
    }

    function _unpausedSeason(uint256 seasonId) private returns (ISeason) {
        vm.prank(guardian);
        stoa.unpause();
        return ISeason(stoa.seasonAddress(seasonId));
    }
}
