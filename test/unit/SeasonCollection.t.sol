// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC1155Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IERC1155Receiver} from "@openzeppelin/contracts/token/ERC1155/IERC1155Receiver.sol";
import {Vm} from "forge-std/Vm.sol";
import {IBalances} from "../../src/interfaces/IBalances.sol";
import {IDiamondCut} from "../../src/interfaces/IDiamondCut.sol";
import {IMint} from "../../src/interfaces/IMint.sol";
import {IPause} from "../../src/interfaces/IPause.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {ISeasonErrors} from "../../src/interfaces/ISeasonErrors.sol";
import {ISeasonRelay} from "../../src/interfaces/ISeasonRelay.sol";
import {ITransfers} from "../../src/interfaces/ITransfers.sol";
import {MintRule, SeasonSettings} from "../../src/interfaces/SeasonTypes.sol";
import {Cuts} from "../utils/Cuts.sol";
import {LaterFacet} from "../utils/Facets.sol";
import {list, none, people, range} from "../utils/Lists.sol";
import {StoaTest} from "../utils/StoaTest.sol";

/// @title Answers any call with a write
contract WritingFacet {
    uint256 private calls;

    fallback() external {
        ++calls;
    }
}

/// @title The link between a season and its diamond
contract SeasonCollectionTest is StoaTest {
    ISeason private season;
    LaterFacet private later;

    function setUp() public override {
        super.setUp();
        season = _create(MintRule.Open);
        _mint(season, alice, list(1));

        address facet = vm.deployCode("Facets.sol:LaterFacet");
        _cut(Cuts.add(facet, LaterFacet.whoCalls.selector));
        _cut(Cuts.add(facet, LaterFacet.announce.selector));
        later = LaterFacet(address(season));
    }

    function test_RevertWhen_CalldataHasNoWholeSelector() public {
        for (uint256 length; length < 4; ++length) {
            _assertReverts(address(season), new bytes(length), abi.encodePacked(ISeasonRelay.MissingSelector.selector));
        }
    }

    /// @dev The diamond gets 20 more bytes than the caller sent. They must never stand in for an argument.
    function test_RevertWhen_ArgumentsAreCutShort() public {
        bytes[4] memory calls = [
            abi.encodeCall(IMint.mint, (list(2))),
            abi.encodeCall(ITransfers.burn, (alice, 1, 0)),
            abi.encodeCall(ITransfers.setApprovalForAll, (bob, true)),
            abi.encodeCall(IBalances.balanceOf, (alice, 1))
        ];
        vm.startPrank(alice);
        for (uint256 i; i < calls.length; ++i) {
            bytes memory data = calls[i];
            while (data.length > 4) {
                assembly ("memory-safe") {
                    mstore(data, sub(mload(data), 4))
                }
                _assertReverts(address(season), data, "");
            }
        }
    }

    function test_RevertWhen_TheCallerAppendsAnotherAddress() public {
        bytes memory call = abi.encodePacked(abi.encodeCall(ITransfers.burn, (alice, 1, 1)), alice);
        vm.startPrank(stranger);
        _assertReverts(
            address(season),
            call,
            abi.encodeWithSelector(IERC1155Errors.ERC1155MissingApprovalForAll.selector, stranger, alice)
        );
        _assertReverts(address(stoa), call, abi.encodeWithSelector(ISeasonErrors.NotASeason.selector, stranger));
    }

    /// @dev A hook is the one call that a season makes with a stranger's bytes at its end.
    function test_RevertWhen_AHookIsAimedAtTheDiamondOrASeason() public {
        bytes memory reason =
            abi.encodeWithSelector(IDiamondCut.FunctionNotFound.selector, IERC1155Receiver.onERC1155Received.selector);
        address[] memory targets = people(address(stoa), address(season));
        for (uint256 i; i < targets.length; ++i) {
            vm.expectRevert(reason);
            vm.prank(alice);
            season.safeTransferFrom(alice, targets[i], 1, 1, abi.encode(bob));
        }
    }

    function test_RevertWhen_AnotherDiamondSpeaksForTheSeason() public {
        address other = address(deployer.deploy(stranger));
        vm.expectRevert(abi.encodeWithSelector(ISeasonRelay.NotMyDiamond.selector, other, stoa));
        vm.prank(other);
        ISeasonRelay(address(season)).relayTransfer(alice, alice, bob, 1, 1, "");

        vm.expectRevert(abi.encodeWithSelector(ISeasonErrors.NotASeason.selector, season));
        vm.prank(address(season));
        ISeason(other).balanceOf(alice, 1);
    }

    function test_RevertWhen_EtherIsSent() public {
        (bool success,) = address(season).call{value: 1}("");
        assertFalse(success);
        (success,) = address(season).call{value: 1}(abi.encodeCall(IMint.mint, (list(2))));
        assertFalse(success);
        (success,) = address(season).call{value: 1}(abi.encodeCall(IPause.paused, ()));
        assertFalse(success);
    }

    function test_RevertWhen_AnEventHasNoTopicOrTooMany() public {
        for (uint256 count; count <= 5; count += 5) {
            vm.expectRevert(abi.encodeWithSelector(ISeasonRelay.InvalidTopicCount.selector, count));
            later.announce(new bytes32[](count), "");
        }
    }

    function test_RevertWhen_ANonTransferableTokenIsSent() public {
        SeasonSettings memory settings = _settings(MintRule.Open);
        settings.transferable = false;
        season = _create(settings);
        _mint(season, alice, list(1, 2));

        bytes memory reason = abi.encodeWithSelector(ITransfers.NotTransferable.selector, 2);
        vm.startPrank(alice);
        _assertReverts(address(season), abi.encodeCall(season.safeTransferFrom, (alice, bob, 1, 1, "")), reason);
        _assertReverts(
            address(season), abi.encodeCall(season.safeBatchTransferFrom, (alice, bob, list(1), list(1), "")), reason
        );
        season.burn(alice, 1, 1);
        season.burnBatch(alice, list(2), list(1));
        assertEq(season.tokensOf(alice), none());
    }

    function test_AnApprovalHoldsInItsOwnSeasonOnly() public {
        ISeason next = _create(MintRule.Open);
        vm.prank(alice);
        next.setApprovalForAll(bob, true);

        assertFalse(season.isApprovedForAll(alice, bob));
        vm.expectRevert(abi.encodeWithSelector(IERC1155Errors.ERC1155MissingApprovalForAll.selector, bob, alice));
        vm.prank(bob);
        season.burn(alice, 1, 1);
    }

    function test_ACutAddsAFunctionToAnOldSeasonWithItsCallerAndEther() public {
        vm.deal(bob, 5);
        vm.prank(bob);
        (address from, address caller, uint256 value) = later.whoCalls{value: 5}();
        assertEq(abi.encode(from, caller, value), abi.encode(season, bob, 5));
    }

    function test_ACutChangesAViewOfAnOldSeasonAndItLearnsItsCaller() public {
        _cut(Cuts.replace(stoa.facetAddress(LaterFacet.whoCalls.selector), IBalances.balanceOf.selector));
        vm.prank(bob);
        assertEq(season.balanceOf(alice, 1), uint160(bob));
    }

    function test_RevertWhen_ACutMakesAViewOfASeasonWrite() public {
        _cut(Cuts.replace(address(new WritingFacet()), IBalances.balanceOf.selector));
        bytes memory call = abi.encodeCall(IBalances.balanceOf, (alice, 1));
        (bool atDiamond,) = address(stoa).call(call);
        (bool atSeason,) = address(season).call{gas: 1_000_000}(call);
        assertTrue(atDiamond);
        assertFalse(atSeason);
    }

    function test_ALaterFacetCanHaveASeasonEmitAnyEvent() public {
        vm.recordLogs();
        for (uint256 count = 1; count <= 4; ++count) {
            later.announce(abi.decode(abi.encode(range(100, count)), (bytes32[])), "some data");
            Vm.Log[] memory logs = vm.getRecordedLogs();
            assertEq(logs.length, 1);
            assertEq(
                abi.encode(logs[0].emitter, logs[0].topics, logs[0].data),
                abi.encode(season, range(100, count), "some data")
            );
        }
    }

    function test_ASeasonHasNoStorage() public {
        vm.record();
        _mint(season, bob, list(1, 2));
        _send(season, bob, alice, 1, 1);
        (bytes32[] memory reads, bytes32[] memory writes) = vm.accesses(address(season));
        assertEq(reads.length + writes.length, 0);
    }
}
