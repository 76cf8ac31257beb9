// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC721Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {IERC721Receiver} from "@openzeppelin/contracts/token/ERC721/IERC721Receiver.sol";
import {IMint} from "../../../src/interfaces/IMint.sol";
import {ISeasonErrors} from "../../../src/interfaces/ISeasonErrors.sol";
import {MintRule, MintStatus, SeasonKind, SeasonSettings} from "../../../src/interfaces/SeasonTypes.sol";
import {IERC721Season} from "../../../src/modules/erc721/IERC721Season.sol";
import {IERC721Tokens} from "../../../src/modules/erc721/IERC721Tokens.sol";
import {list, none, oneSet, people, range} from "../../utils/Lists.sol";
import {Permits} from "../../utils/Permits.sol";
import {Receiver, newReceiver} from "../../utils/Receiver.sol";
import {ERC721Test} from "../ERC721Test.sol";

contract ERC721MintTest is ERC721Test {
    function test_RevertWhen_TheMintIsFaulty() public eachKindTo(SeasonKind.ERC721Editions) {
        _refuses(alice, _mintOf(none()), abi.encodePacked(IMint.NothingToMint.selector));
        _refuses(alice, _mintOf(list(301)), abi.encodeWithSelector(ISeasonErrors.UnknownToken.selector, 301, 1, 300));
        _refuses(alice, _mintOf(list(2, 2)), abi.encodeWithSelector(IMint.AlreadyMinted.selector, alice, 2));
        _refuses(address(0), _mintOf(list(1)), abi.encodeWithSelector(IERC721Errors.ERC721InvalidReceiver.selector, 0));
        _pause();
        _refuses(alice, _mintOf(list(1)), abi.encodePacked(ISeasonErrors.SystemPaused.selector));
        _assertStatus(alice, 1, MintStatus.Paused);
    }

    function test_AVoucherMintsWhatWasSignedUnderItsRuleAlone() public eachKindTo(SeasonKind.ERC721Editions) {
        _open(_settings(MintRule.Voucher));
        bytes memory voucher = Permits.voucher(SIGNER_KEY, _asERC1155(), alice, list(1, 2), DEADLINE);
        bytes4 wrongRule = ISeasonErrors.WrongMintRule.selector;
        _refuses(bob, _mintOf(list(1)), abi.encodeWithSelector(wrongRule, MintRule.Voucher, MintRule.Open));
        _refuses(
            bob,
            abi.encodeCall(season.mintWithVoucher, (bob, list(1, 2), DEADLINE, voucher)),
            abi.encodeWithSelector(IMint.InvalidVoucher.selector, signer)
        );

        season.mintWithVoucher(alice, list(1, 2), DEADLINE, voucher);
        assertEq(season.tokensOf(alice), list(1, 2));
        assertTrue(season.hasMinted(alice, 2));
    }

    function test_AProofMintsWhatIsLeftOfItsEntry() public eachKindTo(SeasonKind.ERC721Editions) {
        SeasonSettings memory settings = _settings(MintRule.Allowlist);
        settings.allowlistRoot = Permits.root(alice, list(1, 2, 3));
        uint256 seasonId = _open(settings);
        _refuses(
            bob,
            abi.encodeCall(season.mintWithProof, (bob, list(1, 2, 3), Permits.proof())),
            abi.encodeWithSelector(IMint.InvalidProof.selector, bob, settings.allowlistRoot)
        );
        vm.prank(operator);
        stoa.airdrop(seasonId, people(alice), list(1));

        vm.recordLogs();
        season.mintWithProof(alice, list(1, 2, 3), Permits.proof());
        assertEq(vm.getRecordedLogs().length, kind == SeasonKind.ERC721 ? 2 : 4);
        assertEq(season.tokensOf(alice), list(1, 2, 3));
        _refuses(
            bob,
            abi.encodeCall(season.mintWithProof, (alice, list(1, 2, 3), Permits.proof())),
            abi.encodeWithSelector(IMint.AlreadyMinted.selector, alice, 1)
        );
    }

    function test_AUniqueTokenIsMintedOnceEvenIfBurnt() public {
        _open(_settings(MintRule.Open));
        _give(alice, 128);
        vm.prank(alice);
        season.burn(128);

        _refuses(bob, _mintOf(list(128)), abi.encodeWithSelector(IERC721Season.TokenTaken.selector, 128));
        _refuses(alice, _mintOf(list(128)), abi.encodeWithSelector(IMint.AlreadyMinted.selector, alice, 128));
        _assertStatus(bob, 128, MintStatus.TokenTaken);
        _assertStatus(alice, 128, MintStatus.AlreadyMinted);
        assertFalse(season.hasMinted(bob, 128));
    }

    function test_ASetHandsOutWhatRemainsOneToAnAccount() public {
        SeasonSettings memory settings = _settings(MintRule.Open);
        settings.sets = oneSet(126, 129);
        _open(settings);
        _give(alice, 127);
        _refuses(alice, _mintOf(list(126)), abi.encodeWithSelector(IMint.SetAlreadyMinted.selector, alice, 126, 0));
        _refuses(bob, _mintOf(list(127)), abi.encodeWithSelector(IERC721Season.TokenTaken.selector, 127));
        _give(bob, 128);

        assertEq(season.unmintedIds(126, 129, 0), list(126, 129));
        assertEq(season.unmintedIds(126, 129, 1), list(126));
        assertEq(season.unmintedIds(127, 128, 0), none());
        assertEq(season.unmintedIds(300, 300, type(uint256).max), list(300));
    }

    function test_RevertWhen_UnmintedIdsAreAskedAmiss() public {
        _open(_settings(MintRule.Open));
        bytes4 unknown = ISeasonErrors.UnknownToken.selector;
        _refuses(bob, abi.encodeCall(season.unmintedIds, (0, 1, 0)), abi.encodeWithSelector(unknown, 0, 1, 300));
        _refuses(bob, abi.encodeCall(season.unmintedIds, (1, 301, 0)), abi.encodeWithSelector(unknown, 301, 1, 300));
        bytes memory backwards = abi.encodeWithSelector(IERC721Season.InvalidRange.selector, 2, 1);
        _refuses(bob, abi.encodeCall(season.unmintedIds, (2, 1, 0)), backwards);
        kind = SeasonKind.ERC721Editions;
        _open(_settings(MintRule.Open));
        bytes memory wrongKind = abi.encodePacked(ISeasonErrors.WrongSeasonKind.selector);
        _refuses(bob, abi.encodeCall(season.unmintedIds, (1, 2, 0)), wrongKind);
    }

    function test_EditionsAreNumberedFromOneAndShowTheirArtwork() public {
        kind = SeasonKind.ERC721Editions;
        SeasonSettings memory settings = _settings(MintRule.Open);
        (settings.firstId, settings.tokenCount) = (1, 65_536);
        _open(settings);
        vm.expectEmit(address(season));
        emit IERC721Tokens.EditionMinted(1, 65_536);
        _give(alice, 65_536);

        vm.expectEmit(address(season));
        emit IERC721Tokens.EditionMinted(2, 7);
        vm.expectEmit(address(season));
        emit IERC721.Transfer(address(0), bob, 2);
        vm.expectEmit(address(season));
        emit IERC721Tokens.EditionMinted(3, 65_536);
        vm.prank(bob);
        season.mint(list(7, 65_536));

        assertEq(list(season.originalOf(1), season.originalOf(2), season.originalOf(3)), list(65_536, 7, 65_536));
        assertEq(season.tokenURI(2), string.concat(BASE_URI, "7.json"));
        assertEq(season.uri(9), string.concat(BASE_URI, "9.json"));
    }

    function test_ArtworkZeroIsATokenLikeAnyOther() public eachKindTo(SeasonKind.ERC721Editions) {
        SeasonSettings memory settings = _settings(MintRule.Open);
        settings.firstId = 0;
        _open(settings);
        _give(alice, 0);
        uint256 tokenId = kind == SeasonKind.ERC721 ? 0 : 1;
        assertEq(list(season.tokenByIndex(0), season.tokenOfOwnerByIndex(alice, 0)), list(tokenId, tokenId));
        assertEq(season.tokenURI(tokenId), string.concat(BASE_URI, "0.json"));
    }

    function test_AHookFindsTheWholeMintRecorded() public eachKindTo(SeasonKind.ERC721Editions) {
        Receiver receiver = newReceiver(Receiver.Mode.Accept);
        receiver.reenter(address(season), _mintOf(list(3)));
        vm.prank(address(receiver));
        season.mint(range(1, 3));

        assertEq(receiver.reentryResult(), abi.encodeWithSelector(IMint.AlreadyMinted.selector, receiver, 3));
        bytes memory last = abi.encodeCall(IERC721Receiver.onERC721Received, (address(receiver), address(0), 3, ""));
        assertEq(receiver.lastCallHash(), keccak256(last));

        receiver.setMode(Receiver.Mode.RevertWithReason);
        _refuses(address(receiver), _mintOf(list(4)), abi.encodePacked(Receiver.Unwanted.selector));
    }

    function _assertStatus(address account, uint256 id, MintStatus status) private view {
        assertEq(uint8(season.mintStatus(account, id)), uint8(status));
    }

    function _mintOf(uint256[] memory ids) private pure returns (bytes memory) {
        return abi.encodeCall(IMint.mint, (ids));
    }
}
