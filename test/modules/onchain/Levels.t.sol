// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC4906} from "@openzeppelin/contracts/interfaces/IERC4906.sol";
import {IERC721Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IMetadataAdmin} from "../../../src/interfaces/IMetadataAdmin.sol";
import {ISeason} from "../../../src/interfaces/ISeason.sol";
import {ISeasonErrors} from "../../../src/interfaces/ISeasonErrors.sol";
import {ISeasonEvents} from "../../../src/interfaces/ISeasonEvents.sol";
import {MintRule, SeasonKind, SeasonSettings} from "../../../src/interfaces/SeasonTypes.sol";
import {IERC721Season} from "../../../src/modules/erc721/IERC721Season.sol";
import {IOnchainModule} from "../../../src/modules/onchain/IOnchainModule.sol";
import {IOnchainSeason} from "../../../src/modules/onchain/IOnchainSeason.sol";
import {OnchainTest} from "./OnchainTest.sol";

/// @title Raising a level, and the holder's choice
contract LevelsTest is OnchainTest {
    address private season;

    function test_InERC1155_AnyIdRises_AndUriIsEmittedWhole() public {
        season = address(_open(SeasonKind.ERC1155));
        string memory uri = samples.uri("Lotus", 3, 12);
        bytes memory call = _raising(3, 12);
        vm.expectEmit(address(stoa));
        emit IOnchainModule.LevelRaised(1, 3, 12);
        vm.expectEmit(season);
        emit ISeasonEvents.URI(uri, 3);
        _accepts(stranger, call);

        _assertLevels(3, 12, 12, 3);
        _assertLevels(2, 1, 1, 2);
        string memory other = samples.uri("Lotus", 2, 1);
        vm.expectEmit(season);
        emit ISeasonEvents.URI(other, 2);
        vm.expectEmit(season);
        emit ISeasonEvents.URI(uri, 3);
        stoa.announceURIs(1, 2, 3);
    }

    function test_InERC721_ATokenRises_AndItsArtworkDoesNot() public {
        for (uint256 id = 2; id > 0; --id) {
            season = address(_open(id == 2 ? SeasonKind.ERC721 : SeasonKind.ERC721Editions));
            bytes memory call = _raising(id, 2);
            vm.expectEmit(season);
            emit IERC4906.MetadataUpdate(id);
            _accepts(stranger, call);
            _assertLevels(id, 2, 2, 2);

            call = _raising(id, 3);
            vm.recordLogs();
            _accepts(stranger, call);
            assertEq(vm.getRecordedLogs().length, 2);
            _assertLevels(id, 3, 3, 2);
            assertEq(ISeason(season).uri(id), samples.uri("Lotus", id, 1));
        }
    }

    function test_ALevelOnlyRises_UpToTheHighest() public {
        season = address(_open(SeasonKind.ERC1155));
        _refuses(_raising(1, 1), abi.encodeWithSelector(IOnchainSeason.LevelNotHigher.selector, 1, 1, 1));
        _refuses(
            _raising(1, 2 ** 32), abi.encodeWithSelector(IOnchainSeason.LevelTooHigh.selector, 2 ** 32, 2 ** 32 - 1)
        );
        _accepts(stranger, _raising(1, 2 ** 32 - 1));
        _assertLevels(1, 2 ** 32 - 1, 2 ** 32 - 1, 1);
        _refuses(_raising(1, 2), abi.encodeWithSelector(IOnchainSeason.LevelNotHigher.selector, 1, 2, 2 ** 32 - 1));
    }

    function test_ASignatureIsForOneChainSeasonTokenLevelAndDeadline() public {
        season = address(_open(SeasonKind.ERC1155));
        bytes memory reason = abi.encodeWithSelector(IOnchainSeason.InvalidLevelSignature.selector, signer);
        _refuses(_call(1, 3, samples.sign(SIGNER_KEY + 1, season, 1, 3, DEADLINE)), reason);
        _refuses(_call(1, 3, samples.sign(SIGNER_KEY, address(stoa), 1, 3, DEADLINE)), reason);
        _refuses(_call(1, 3, samples.sign(SIGNER_KEY, season, 2, 3, DEADLINE)), reason);
        _refuses(_call(1, 3, samples.sign(SIGNER_KEY, season, 1, 2, DEADLINE)), reason);
        _refuses(_call(1, 3, samples.sign(SIGNER_KEY, season, 1, 3, DEADLINE + 1)), reason);
        _refuses(_call(1, 3, ""), reason);
        bytes memory call = _raising(1, 3);
        vm.chainId(5);
        _refuses(call, reason);

        vm.warp(DEADLINE + 1);
        _refuses(_raising(1, 3), abi.encodeWithSelector(IOnchainSeason.LevelExpired.selector, DEADLINE));
        vm.warp(DEADLINE);
        _accepts(stranger, _raising(1, 3));
    }

    function test_LevelsGoOnAfterASeason_AndStopInAPauseOrAFreeze() public {
        season = address(_open(SeasonKind.ERC721));
        _create(MintRule.Open);
        vm.prank(operator);
        stoa.closeSeason(1);
        _accepts(stranger, _raising(2, 3));

        _pause();
        _refuses(_raising(2, 4), abi.encodePacked(ISeasonErrors.SystemPaused.selector));
        _refuses(alice, season, _showing(2, 1), abi.encodePacked(ISeasonErrors.SystemPaused.selector));
        vm.startPrank(owner);
        stoa.unpause();
        stoa.freezeMetadata(1);
        vm.stopPrank();
        _refuses(_raising(2, 4), abi.encodeWithSelector(IMetadataAdmin.MetadataIsFrozen.selector, 1));
        _accepts(alice, _showing(2, 1));
        _assertLevels(2, 3, 1, 2);
    }

    function test_AClosedSeasonsSignerCanBeReplaced() public {
        season = address(_open(SeasonKind.ERC1155));
        vm.startPrank(operator);
        stoa.closeSeason(1);
        stoa.setSigner(1, bob);
        vm.stopPrank();
        _refuses(_raising(1, 2), abi.encodeWithSelector(IOnchainSeason.InvalidLevelSignature.selector, bob));
    }

    function test_WithoutASignerOrAContent_ThereAreNoLevelsToRaise() public {
        SeasonSettings memory settings = _onchainSettings(content);
        (settings.rule, settings.signer) = (MintRule.Open, address(0));
        season = address(_createOnchain(settings, SeasonKind.ERC1155, content));
        _refuses(_call(1, 2, ""), abi.encodeWithSelector(IOnchainSeason.NoLevelSigner.selector, 1));
        _assertNoLevel(4, abi.encodeWithSelector(ISeasonErrors.UnknownToken.selector, 4, 1, 3));
        _refuses(_showing(1, 1), abi.encodePacked(ISeasonErrors.WrongSeasonKind.selector));

        season = address(_create(MintRule.Voucher));
        _assertNoLevel(1, abi.encodeWithSelector(IOnchainSeason.NotOnchain.selector, 2));
        season = address(stoa);
        _assertNoLevel(1, abi.encodeWithSelector(ISeasonErrors.NotASeason.selector, stranger));
    }

    function test_AnERC721TokenHasALevelOnlyWhileItExists() public {
        season = address(_open(SeasonKind.ERC721));
        _assertNoLevel(1, abi.encodeWithSelector(IERC721Errors.ERC721NonexistentToken.selector, 1));
        _accepts(stranger, _raising(2, 2));
        _accepts(alice, abi.encodeWithSignature("burn(uint256)", 2));
        _assertNoLevel(2, abi.encodeWithSelector(IERC721Errors.ERC721NonexistentToken.selector, 2));
    }

    function test_OnlyTheHolderChooses_AndOnlyALevelThatWasReached() public {
        season = address(_open(SeasonKind.ERC721));
        vm.prank(alice);
        IERC721Season(season).approve(bob, 2);
        _refuses(bob, season, _showing(2, 1), abi.encodeWithSelector(IOnchainSeason.NotTokenHolder.selector, 2, bob));
        _refuses(
            alice, season, _showing(2, 2), abi.encodeWithSelector(IOnchainSeason.LevelNotReached.selector, 2, 2, 1)
        );
    }

    function test_AChoiceOutlastsRaisesAndTransfers_UntilItIsEnded() public {
        season = address(_open(SeasonKind.ERC721));
        _accepts(stranger, _raising(2, 4));
        vm.expectEmit(address(stoa));
        emit IOnchainModule.LevelShown(1, 2, 2);
        vm.expectEmit(season);
        emit IERC4906.MetadataUpdate(2);
        _accepts(alice, _showing(2, 2));
        _accepts(stranger, _raising(2, 5));
        _accepts(alice, abi.encodeWithSignature("transferFrom(address,address,uint256)", alice, bob, 2));
        _assertLevels(2, 5, 2, 2);

        vm.expectEmit(address(stoa));
        emit IOnchainModule.LevelShown(1, 2, 0);
        _accepts(bob, _showing(2, 5));
        _accepts(stranger, _raising(2, 6));
        _assertLevels(2, 6, 6, 2);
        _accepts(bob, _showing(2, 1));
        _assertLevels(2, 6, 1, 2);
        _accepts(bob, _showing(2, 0));
        _assertLevels(2, 6, 6, 2);
    }

    function _accepts(address caller, bytes memory call) private {
        vm.prank(caller);
        (bool success, bytes memory reason) = season.call(call);
        assertTrue(success, vm.toString(reason));
    }

    function _refuses(bytes memory call, bytes memory reason) private {
        _refuses(stranger, season, call, reason);
    }

    function _assertNoLevel(uint256 id, bytes memory reason) private {
        _refuses(abi.encodeCall(IOnchainSeason.levelOf, (id)), reason);
        _refuses(abi.encodeCall(IOnchainSeason.shownLevelOf, (id)), reason);
        _refuses(_raising(id, 9), reason);
    }

    function _assertLevels(uint256 id, uint256 reached, uint256 shown, uint256 artwork) private view {
        assertEq(IOnchainSeason(season).levelOf(id), reached);
        assertEq(IOnchainSeason(season).shownLevelOf(id), shown);
        assertEq(ISeason(season).tokenURI(id), samples.uri("Lotus", artwork, shown));
    }

    function _raising(uint256 id, uint256 level) private view returns (bytes memory) {
        return _call(id, level, samples.sign(SIGNER_KEY, season, id, level, DEADLINE));
    }

    function _call(uint256 id, uint256 level, bytes memory signature) private pure returns (bytes memory) {
        return abi.encodeCall(IOnchainSeason.raiseLevel, (id, level, DEADLINE, signature));
    }

    function _showing(uint256 id, uint256 level) private pure returns (bytes memory) {
        return abi.encodeCall(IOnchainSeason.showLevel, (id, level));
    }
}
