// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {VmSafe} from "forge-std/Vm.sol";
import {Deploy} from "../../script/Deploy.s.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {IStoa} from "../../src/interfaces/IStoa.sol";
import {ITransfers} from "../../src/interfaces/ITransfers.sol";
import {MintRule, MintStatus} from "../../src/interfaces/SeasonTypes.sol";
import {list, people} from "../utils/Lists.sol";
import {Permits} from "../utils/Permits.sol";
import {StoaTest} from "../utils/StoaTest.sol";
import {Upgrade} from "./Upgrade.sol";

/// @title The chain state that each release left, upgraded to the current build
/// @dev `SaveState` describes what is in it. Its seasons still run the implementation of that release.
contract SavedStateTest is StoaTest {
    string private folder;

    /// @dev Runs the test once for each saved release.
    modifier inEachRelease() {
        VmSafe.DirEntry[] memory releases = vm.readDir("test/upgrade/fixtures");
        assertGt(releases.length, 0);
        for (uint256 i; i < releases.length; ++i) {
            uint256 empty = vm.snapshotState();
            _upgrade(releases[i].path);
            _;
            vm.revertToState(empty);
        }
    }

    function setUp() public override {
        vm.warp(START);
    }

    function test_EveryReadGivesTheSavedAnswer() public inEachRelease {
        string memory reads = vm.readFile(string.concat(folder, "/reads.json"));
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

    function test_UsedMintsAndSetsStayUsedAndVouchersStillWork() public inEachRelease {
        ISeason season = _unpausedSeason(3);
        assertEq(uint8(season.mintStatus(alice, 1)), uint8(MintStatus.AlreadyMinted));
        assertEq(uint8(season.mintStatus(alice, 299)), uint8(MintStatus.SetAlreadyMinted));

        season.mintWithVoucher(bob, list(299), DEADLINE, Permits.voucher(SIGNER_KEY, season, bob, list(299), DEADLINE));
        assertEq(season.tokensOf(bob), list(299));
    }

    function test_AnOldSeasonTakesABatch() public inEachRelease {
        ISeason season = _unpausedSeason(3);
        (address[] memory accounts, uint256[] memory ids) = (people(alice, alice, bob), list(1, 299, 299));
        bytes memory signature = Permits.batch(SIGNER_KEY, season, accounts, ids, DEADLINE);

        bytes memory outcomes = abi.encode(season.mintBatchWithVoucher(accounts, ids, DEADLINE, signature));
        assertEq(outcomes, abi.encode(list(1, 2, 0)));
        assertEq(season.tokensOf(bob), list(299));
        assertEq(uint8(season.mintStatus(address(0), 1)), uint8(MintStatus.ZeroAddress));
    }

    function test_AnOldAllowlistStillMintsAndItsTokensStayPut() public inEachRelease {
        ISeason season = _unpausedSeason(2);
        vm.prank(operator);
        stoa.setCurrentSeason(2);
        season.mintWithProof(alice, list(1), Permits.proof());

        vm.expectRevert(abi.encodeWithSelector(ITransfers.NotTransferable.selector, 2));
        _send(season, alice, bob, 1, 1);
    }

    function test_AnOldApprovalMovesAnOldBalance() public inEachRelease {
        ISeason season = _unpausedSeason(1);
        vm.prank(bob);
        season.safeBatchTransferFrom(alice, carol, list(0, 1), list(2, 1), "");
        assertEq(season.balanceOfBatch(people(alice, carol, carol), list(0, 0, 1)), list(1, 2, 1));
    }

    function test_TheNextSeasonAndTheNextOwnerFollowOn() public inEachRelease {
        _unpausedSeason(1);
        ISeason season = _create(MintRule.Open);
        _mint(season, alice, list(1));
        assertEq(stoa.seasonIdOf(address(season)), 4);

        vm.prank(carol);
        stoa.acceptOwnership();
        assertEq(season.owner(), carol);
    }

    function _upgrade(string memory release) private {
        folder = release;
        emit log_named_string("release", release);
        vm.loadAllocs(string.concat(release, "/state.json"));
        stoa = IStoa(vm.parseJsonAddress(vm.readFile(string.concat(release, "/reads.json")), ".diamond"));
        deployer = Deploy(vm.deployCode("Deploy.s.sol:Deploy"));
        Upgrade.toCurrentBuild(stoa, deployer);
    }

    function _unpausedSeason(uint256 seasonId) private returns (ISeason) {
        vm.prank(guardian);
        stoa.unpause();
        return ISeason(stoa.seasonAddress(seasonId));
    }
}
