// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import {ERC165Checker} from "@openzeppelin/contracts/utils/introspection/ERC165Checker.sol";
import {Vm} from "forge-std/Vm.sol";
import {IMetadataAdmin} from "../../src/interfaces/IMetadataAdmin.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {ISeasonErrors} from "../../src/interfaces/ISeasonErrors.sol";
import {MintRule, SeasonSettings} from "../../src/interfaces/SeasonTypes.sol";
import {StoaTest} from "../utils/StoaTest.sol";

contract MetadataTest is StoaTest {
    ISeason private season;

    function setUp() public override {
        super.setUp();
        season = _create(MintRule.Open);
    }

    function test_RevertWhen_TheUriOfAnUnknownTokenIsRead() public {
        vm.expectRevert(abi.encodeWithSelector(ISeasonErrors.UnknownToken.selector, 0, 1, 300));
        season.uri(0);
        vm.expectRevert(abi.encodeWithSelector(ISeasonErrors.UnknownToken.selector, 301, 1, 300));
        season.tokenURI(301);
    }

    function test_RevertWhen_TheNewLocationLacksItsSlash() public {
        vm.expectRevert(abi.encodeWithSelector(IMetadataAdmin.InvalidBaseURI.selector, "ipfs://moved"));
        _move(1, "ipfs://moved");
    }

    function test_RevertWhen_MetadataIsFrozen() public {
        vm.expectEmit(address(stoa));
        emit IMetadataAdmin.MetadataFrozen(1);
        vm.prank(operator);
        stoa.freezeMetadata(1);
        assertTrue(stoa.getSeason(1).frozen);

        vm.startPrank(owner);
        vm.expectRevert(abi.encodeWithSelector(IMetadataAdmin.MetadataIsFrozen.selector, 1));
        stoa.setBaseURI(1, "ipfs://moved/");
        vm.expectRevert(abi.encodeWithSelector(IMetadataAdmin.MetadataIsFrozen.selector, 1));
        stoa.freezeMetadata(1);
    }

    function test_RevertWhen_TheRangeToAnnounceIsInvalid() public {
        vm.expectRevert(abi.encodeWithSelector(ISeasonErrors.UnknownToken.selector, 0, 1, 300));
        stoa.announceURIs(1, 0, 5);
        vm.expectRevert(abi.encodeWithSelector(ISeasonErrors.UnknownToken.selector, 301, 1, 300));
        stoa.announceURIs(1, 299, 301);
        vm.expectRevert(abi.encodeWithSelector(IMetadataAdmin.InvalidRange.selector, 6, 5));
        stoa.announceURIs(1, 6, 5);
    }

    function test_ASeasonDescribesItself() public view {
        assertEq(season.uri(1), string.concat(BASE_URI, "1.json"));
        assertEq(season.tokenURI(300), string.concat(BASE_URI, "300.json"));
        assertEq(season.contractURI(), string.concat(BASE_URI, "collection.json"));
        assertEq(season.name(), "Spring");
        assertEq(season.symbol(), "SPR");
        assertEq(season.owner(), owner);
        assertEq(season.diamond(), address(stoa));
    }

    function test_RoyaltyRoundsDownAndNeverOverflows() public {
        (address receiver, uint256 amount) = season.royaltyInfo(1, 1 ether);
        assertEq(abi.encode(receiver, amount), abi.encode(0, 0));

        vm.prank(operator);
        stoa.setRoyalty(1, carol, 250);
        (receiver, amount) = season.royaltyInfo(1, 19_999);
        assertEq(abi.encode(receiver, amount), abi.encode(carol, 499));
        (, amount) = season.royaltyInfo(1, type(uint256).max);
        assertEq(amount, type(uint256).max / 40);
    }

    function test_AShorterLocationLeavesNothingOfTheLongerOne() public {
        _move(1, "a/");
        assertEq(season.uri(7), "a/7.json");
        assertEq(season.name(), "Spring");
        assertEq(season.symbol(), "SPR");
    }

    function test_MovingALargeSeasonAnnouncesItsFirst256Tokens() public {
        vm.recordLogs();
        _move(1, "ipfs://moved/");
        Vm.Log[] memory logs = vm.getRecordedLogs();

        assertEq(logs[0].topics[0], IMetadataAdmin.BaseURIChanged.selector);
        assertEq(abi.encode(logs[0].emitter, logs[0].topics[1]), abi.encode(stoa, 1));
        assertEq(logs[0].data, abi.encode("ipfs://moved/"));
        assertEq(abi.encode(logs[1].emitter, logs[1].topics.length), abi.encode(season, 1));
        assertEq(logs[1].topics[0], keccak256("ContractURIUpdated()"));
        _assertAnnounced(logs, 2, 1, 256);
        assertEq(season.uri(300), "ipfs://moved/300.json");
    }

    function test_MovingASmallSeasonAnnouncesEveryToken() public {
        SeasonSettings memory settings = _settings(MintRule.Open);
        (settings.firstId, settings.tokenCount) = (0, 3);
        season = _create(settings);

        vm.recordLogs();
        _move(2, "ipfs://moved/");
        _assertAnnounced(vm.getRecordedLogs(), 2, 0, 2);
    }

    function test_AnyoneMayAnnounceARange() public {
        vm.recordLogs();
        stoa.announceURIs(1, 298, 300);
        _assertAnnounced(vm.getRecordedLogs(), 0, 298, 300);
        stoa.announceURIs(1, 5, 5);
        _assertAnnounced(vm.getRecordedLogs(), 0, 5, 5);
    }

    /// @dev OpenZeppelin's checker follows ERC-165's own steps, with its limit of 30,000 gas.
    function test_ASeasonClaimsTheTokenInterfacesAndTheDiamondDoesNot() public view {
        bytes4[4] memory ofTokens = [bytes4(0xd9b67a26), 0x0e89341c, 0x2a55205a, 0xe8a3d485];
        for (uint256 i; i < ofTokens.length; ++i) {
            assertTrue(ERC165Checker.supportsInterface(address(season), ofTokens[i]));
            assertFalse(stoa.supportsInterface(ofTokens[i]));
        }
        bytes4[3] memory ofDiamonds = [bytes4(0x1f931c1c), 0x48e2b093, 0x7f5828d0];
        for (uint256 i; i < ofDiamonds.length; ++i) {
            assertTrue(ERC165Checker.supportsInterface(address(stoa), ofDiamonds[i]));
            assertFalse(season.supportsInterface(ofDiamonds[i]));
        }
    }

    function _move(uint256 seasonId, string memory baseUri) private {
        vm.prank(operator);
        stoa.setBaseURI(seasonId, baseUri);
    }

    function _assertAnnounced(Vm.Log[] memory logs, uint256 skipped, uint256 fromId, uint256 toId) private view {
        assertEq(logs.length - skipped, toId - fromId + 1);
        for (uint256 id = fromId; id <= toId; ++id) {
            Vm.Log memory entry = logs[skipped + id - fromId];
            assertEq(entry.emitter, address(season));
            assertEq(abi.encodePacked(entry.topics), abi.encode(IERC1155.URI.selector, id));
            assertEq(entry.data, abi.encode(season.uri(id)));
        }
    }
}
