// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC4906} from "@openzeppelin/contracts/interfaces/IERC4906.sol";
import {IERC721Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {IMetadataAdmin} from "../../../src/interfaces/IMetadataAdmin.sol";
import {IOwnership} from "../../../src/interfaces/IOwnership.sol";
import {IRoles, OPERATOR_ROLE} from "../../../src/interfaces/IRoles.sol";
import {ISeasonErrors} from "../../../src/interfaces/ISeasonErrors.sol";
import {ISeasonFactory} from "../../../src/interfaces/ISeasonFactory.sol";
import {MintRule, SeasonKind, SeasonSettings} from "../../../src/interfaces/SeasonTypes.sol";
import {IBridgeModule} from "../../../src/modules/bridge/IBridgeModule.sol";
import {IMirror} from "../../../src/modules/bridge/IMirror.sol";
import {IERC721Season} from "../../../src/modules/erc721/IERC721Season.sol";
import {list, people} from "../../utils/Lists.sol";
import {Permits} from "../../utils/Permits.sol";
import {Receiver, newReceiver} from "../../utils/Receiver.sol";
import {ERC721Test} from "../ERC721Test.sol";

/// @dev Season 1 is an ERC-1155 season, and season 2 the mirror.
contract MirrorTest is ERC721Test {
    uint256 private constant ID = type(uint256).max;

    IMirror private mirror;

    function setUp() public override {
        super.setUp();
        _create(MintRule.Voucher);
        mirror = _createMirror();
        (kind, season) = (SeasonKind.ERC721Mirror, IERC721Season(address(mirror)));
    }

    function test_RevertWhen_TheCreationIsFaulty() public {
        bytes memory again = abi.encodeCall(bridge.createMirror, ("Far", "FAR", minter, 1));
        _diamondRefuses(minter, again, abi.encodeWithSelector(IRoles.MissingRole.selector, minter, OPERATOR_ROLE));
        _diamondRefuses(owner, again, abi.encodeWithSelector(ISeasonFactory.SeasonExists.selector, 2, mirror));
        _diamondRefuses(
            owner,
            abi.encodeCall(bridge.createMirror, ("Far", "FAR", address(0), 0)),
            abi.encodePacked(IBridgeModule.MissingMinter.selector)
        );
        _diamondRefuses(
            owner,
            abi.encodeCall(bridge.createMirror, ("", "FAR", minter, 0)),
            abi.encodeWithSelector(ISeasonFactory.InvalidName.selector, "", "FAR")
        );
    }

    function test_ItsEventsSayWhatItsViewsDo() public {
        SeasonSettings memory settings = stoa.getSeason(2).settings;
        address predicted = bridge.predictMirrorAddress("Far", "FAR", minter, 2);
        vm.expectEmit(address(stoa));
        emit ISeasonFactory.SeasonCreated(3, predicted, SeasonKind.ERC721Mirror, settings);
        vm.expectEmit(address(stoa));
        emit IBridgeModule.MirrorMinterChanged(3, minter);
        vm.expectEmit(address(stoa));
        emit IMetadataAdmin.MetadataFrozen(3);
        assertEq(address(_createMirror()), predicted);

        assertEq(string.concat(mirror.name(), mirror.symbol(), mirror.contractURI()), "FarFAR");
        assertEq(list(bridge.mirrorCount(), erc721.erc721SeasonCount()), list(2, 2));
        _refuses(bob, abi.encodeCall(season.uri, (0)), abi.encodePacked(ISeasonErrors.WrongSeasonKind.selector));
    }

    function test_ItIsNeverCurrentAndNoOperatorOrRuleMintsInIt() public {
        (uint256 current,) = stoa.currentSeason();
        assertEq(current, 1);
        bytes memory closed = abi.encodeWithSelector(ISeasonErrors.SeasonIsClosed.selector, 2);
        _diamondRefuses(owner, abi.encodeCall(stoa.setCurrentSeason, (2)), closed);
        _diamondRefuses(operator, abi.encodeCall(stoa.setSigner, (2, operator)), closed);
        _diamondRefuses(operator, abi.encodeCall(stoa.airdrop, (2, people(bob), list(0))), closed);
        bytes memory frozen = abi.encodeWithSelector(IMetadataAdmin.MetadataIsFrozen.selector, 2);
        _diamondRefuses(operator, abi.encodeCall(stoa.setBaseURI, (2, "ipfs://other/")), frozen);

        vm.prank(owner);
        bridge.setMirrorMinter(2, signer);
        bytes memory voucher = Permits.voucher(SIGNER_KEY, _asERC1155(), bob, list(0), DEADLINE);
        _refuses(bob, abi.encodeCall(season.mintWithVoucher, (bob, list(0), DEADLINE, voucher)), closed);
    }

    function test_RevertWhen_TheMintIsFaulty() public {
        _give(alice, ID);
        _refuses(owner, _mintOf(bob, 1), abi.encodeWithSelector(IMirror.NotMinter.selector, owner, minter));
        _refuses(minter, _mintOf(bob, ID), abi.encodeWithSelector(IMirror.TokenExists.selector, ID));
        _refuses(
            minter, _mintOf(address(0), 1), abi.encodeWithSelector(IERC721Errors.ERC721InvalidReceiver.selector, 0)
        );
        _pause();
        _refuses(minter, _mintOf(bob, 1), abi.encodePacked(ISeasonErrors.SystemPaused.selector));
    }

    function test_TheMinterHasNoRightOverTokensOrOtherSeasons() public {
        _give(alice, ID);
        bytes memory unapproved = abi.encodeWithSelector(IERC721Errors.ERC721InsufficientApproval.selector, minter, ID);
        _refuses(minter, abi.encodeCall(mirror.burn, (ID)), unapproved);

        vm.prank(operator);
        (, address other) = bridge.createMirror("Far", "FAR", carol, 0);
        season = IERC721Season(other);
        _refuses(minter, _mintOf(bob, 1), abi.encodeWithSelector(IMirror.NotMinter.selector, minter, carol));

        // Not even where it is the signer.
        SeasonSettings memory settings = _settings(MintRule.Voucher);
        settings.signer = minter;
        for (uint256 i; i < 3; ++i) {
            kind = SeasonKind(i);
            if (i == 0) season = IERC721Season(address(_create(settings)));
            else _open(settings);
            _refuses(minter, _mintOf(bob, 1), abi.encodePacked(ISeasonErrors.WrongSeasonKind.selector));
        }
    }

    function test_OnlyTheOwnerChangesTheMinter() public {
        bytes memory change = abi.encodeCall(bridge.setMirrorMinter, (2, carol));
        _diamondRefuses(operator, change, abi.encodeWithSelector(IOwnership.NotOwner.selector, operator, owner));
        change = abi.encodeCall(bridge.setMirrorMinter, (1, carol));
        _diamondRefuses(owner, change, abi.encodeWithSelector(IBridgeModule.NotAMirror.selector, 1));

        vm.expectEmit(address(stoa));
        emit IBridgeModule.MirrorMinterChanged(2, address(0));
        vm.prank(owner);
        bridge.setMirrorMinter(2, address(0));
        assertEq(mirror.minter(), address(0));
        _refuses(minter, _mintOf(bob, 1), abi.encodeWithSelector(IMirror.NotMinter.selector, minter, 0));
        _refuses(address(0), _mintOf(bob, 1), abi.encodeWithSelector(IMirror.NotMinter.selector, 0, 0));
    }

    function test_ABurntIdComesBackWithItsNewUriAndNoApproval() public {
        _give(alice, ID);
        vm.prank(alice);
        mirror.approve(minter, ID);
        vm.startPrank(minter);
        mirror.burn(ID);
        _assertReverts(
            address(stoa),
            abi.encodeWithSignature("mirrorTokenURI(address,uint256)", mirror, ID),
            abi.encodeWithSelector(IERC721Errors.ERC721NonexistentToken.selector, ID)
        );

        vm.expectEmit(address(stoa));
        emit IBridgeModule.MirrorURISet(2, ID, unicode"\"new\" 🪷");
        vm.expectEmit(address(mirror));
        emit IERC721.Transfer(address(0), alice, ID);
        vm.expectEmit(address(mirror));
        emit IERC4906.MetadataUpdate(ID);
        mirror.mint(alice, ID, unicode"\"new\" 🪷");

        assertEq(mirror.tokenURI(ID), unicode"\"new\" 🪷");
        assertEq(mirror.getApproved(ID), address(0));
        assertEq(list(mirror.originalOf(ID), mirror.tokenByIndex(0), mirror.totalSupply()), list(ID, ID, 1));
    }

    function test_AFirstMintAnnouncesNoUpdate() public {
        vm.recordLogs();
        _give(alice, ID);
        assertEq(vm.getRecordedLogs().length, 2);
    }

    function test_AMintFitsATransactionWhateverItsUri() public {
        string memory longest = vm.replace(string(new bytes(16_384)), "\x00", "u");
        vm.startPrank(minter);
        mirror.mint{gas: 13_000_000}(minter, ID, longest);
        assertEq(mirror.tokenURI(ID), longest);
        mirror.burn(ID);

        string memory tooLong = string.concat(longest, "u");
        vm.expectEmit(address(stoa));
        emit IBridgeModule.MirrorURISet(2, ID, tooLong);
        mirror.mint{gas: 4_000_000}(alice, ID, tooLong);
        assertEq(mirror.tokenURI(ID), "");
        assertEq(mirror.ownerOf(ID), alice);
    }

    function test_RevertWhen_AnotherKindIsAskedForAMirrorsUri() public {
        kind = SeasonKind.ERC721;
        _open(_settings(MintRule.Open));
        _give(alice, 1);
        bytes memory question = abi.encodeWithSignature("mirrorTokenURI(address,uint256)", season, 1);
        _diamondRefuses(bob, question, abi.encodePacked(ISeasonErrors.WrongSeasonKind.selector));
    }

    function test_AReceiverCannotRefuseAMint() public {
        address unwilling = address(newReceiver(Receiver.Mode.RevertWithReason));
        _give(unwilling, 0);
        assertEq(mirror.ownerOf(0), unwilling);
    }

    function _diamondRefuses(address caller, bytes memory call, bytes memory reason) private {
        vm.prank(caller);
        _assertReverts(address(stoa), call, reason);
    }

    function _mintOf(address to, uint256 id) private pure returns (bytes memory) {
        return abi.encodeCall(IMirror.mint, (to, id, "far://token"));
    }
}
