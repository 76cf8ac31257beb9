// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Vm} from "forge-std/Vm.sol";
import {IMint} from "../../src/interfaces/IMint.sol";
import {IPause} from "../../src/interfaces/IPause.sol";
import {GUARDIAN_ROLE, OPERATOR_ROLE} from "../../src/interfaces/IRoles.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {MintRule, SeasonKind, SeasonSettings} from "../../src/interfaces/SeasonTypes.sol";
import {Cuts} from "../utils/Cuts.sol";
import {Indexer} from "../utils/Indexer.sol";
import {list, oneSet, people} from "../utils/Lists.sol";
import {Permits} from "../utils/Permits.sol";
import {StoaTest} from "../utils/StoaTest.sol";

/// @title One of every change of state, rebuilt from logs alone
/// @dev The invariant tests do the same after random calls.
contract IndexerTest is StoaTest {
    function test_LogsAloneRebuildTheWholeState() public {
        vm.recordLogs();
        stoa = deployer.deploy(operator);
        _changeEverything();
        Vm.Log[] memory logs = vm.getRecordedLogs();
        Indexer indexer = Indexer(vm.deployCode("Indexer.sol:Indexer", abi.encode(stoa)));
        indexer.ingest(logs);

        assertEq(people(indexer.owner(), indexer.pendingOwner()), people(stoa.owner(), stoa.pendingOwner()));
        assertEq(indexer.implementation(), stoa.seasonImplementation(SeasonKind.ERC1155));
        assertEq(indexer.paused(), stoa.paused());
        assertEq(indexer.hasRole(GUARDIAN_ROLE, guardian), stoa.hasRole(GUARDIAN_ROLE, guardian));
        assertEq(indexer.hasRole(OPERATOR_ROLE, bob), stoa.hasRole(OPERATOR_ROLE, bob));
        (uint256 current,) = stoa.currentSeason();
        assertEq(
            list(indexer.currentSeason(), indexer.seasonCount(), indexer.cutCount()),
            list(current, stoa.seasonCount(), stoa.cutCount())
        );
        assertEq(indexer.facetOf(IMint.mint.selector), address(0));
        assertEq(indexer.facetOf(IPause.pause.selector), stoa.facetAddress(IPause.pause.selector));

        address[] memory accounts = people(alice, bob, carol);
        for (uint256 seasonId = 1; seasonId <= 3; ++seasonId) {
            assertEq(indexer.encodedSeason(seasonId), abi.encode(stoa.getSeason(seasonId)));
            ISeason season = ISeason(stoa.seasonAddress(seasonId));
            for (uint256 i; i < 9; ++i) {
                (address account, address other, uint256 id) = (accounts[i / 3], accounts[i % 3], 1 + i % 3);
                assertEq(indexer.balanceOf(seasonId, account, id), season.balanceOf(account, id));
                assertEq(indexer.hasMinted(seasonId, account, id), season.hasMinted(account, id));
                assertEq(indexer.isApprovedForAll(seasonId, account, other), season.isApprovedForAll(account, other));
            }
        }
    }

    function _changeEverything() private {
        SeasonSettings memory settings = _settings(MintRule.Voucher);
        (settings.tokenCount, settings.sets) = (3, oneSet(2, 3));
        ISeason season = _create(settings);
        season.mintWithVoucher(bob, list(2), DEADLINE, Permits.voucher(SIGNER_KEY, season, bob, list(2), DEADLINE));
        _create(MintRule.Allowlist).mintWithProof(alice, list(1), Permits.proof());
        season = _create(MintRule.Open);
        _mint(season, alice, list(1, 2, 3));
        _send(season, alice, bob, 1, 1);
        vm.startPrank(alice);
        season.setApprovalForAll(carol, true);
        season.burn(alice, 3, 1);

        vm.startPrank(operator);
        stoa.airdrop(3, people(bob, alice), list(1, 1));
        stoa.setSigner(1, carol);
        stoa.setBaseURI(1, "ipfs://moved/");
        stoa.freezeMetadata(1);
        stoa.setAllowlistRoot(2, "root");
        stoa.setMintWindow(2, 1, 2);
        stoa.setRoyalty(3, carol, 250);
        stoa.closeSeason(3);
        stoa.setCurrentSeason(1);
        stoa.pause();
        stoa.grantRole(GUARDIAN_ROLE, guardian);
        stoa.grantRole(OPERATOR_ROLE, bob);
        stoa.revokeRole(OPERATOR_ROLE, bob);
        stoa.diamondCut(Cuts.remove(IMint.mint.selector), address(0), "");
        stoa.transferOwnership(owner);
        vm.startPrank(owner);
        stoa.acceptOwnership();
        stoa.transferOwnership(alice);
        vm.stopPrank();
    }
}
