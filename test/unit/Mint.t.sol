// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import {IMint} from "../../src/interfaces/IMint.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {ISeasonErrors} from "../../src/interfaces/ISeasonErrors.sol";
import {MintRule, MintStatus, SeasonSettings} from "../../src/interfaces/SeasonTypes.sol";
import {list, none} from "../utils/Lists.sol";
import {Permits} from "../utils/Permits.sol";
import {StoaTest} from "../utils/StoaTest.sol";

/// @title The limits that every rule shares, tried under the open rule
contract MintTest is StoaTest {
    ISeason private season;

    function setUp() public override {
        super.setUp();
        season = _create(MintRule.Open);
    }

    function test_TheZeroAddressIsNeverMintable() public {
        assertEq(uint8(_create(MintRule.Open).mintStatus(address(0), 1)), uint8(MintStatus.ZeroAddress));
    }

    function test_RevertWhen_NoIdIsGiven() public {
        vm.expectRevert(IMint.NothingToMint.selector);
        _mint(season, alice, none());
    }

    function test_RevertWhen_IdIsOutsideTheSeason() public {
        uint256[] memory ids = list(0, 301, type(uint256).max);
        for (uint256 i; i < ids.length; ++i) {
            vm.expectRevert(abi.encodeWithSelector(ISeasonErrors.UnknownToken.selector, ids[i], 1, 300));
            _mint(season, alice, list(ids[i]));
            _assertStatus(ids[i], MintStatus.UnknownToken);
        }
    }

    function test_RevertWhen_TokenWasMintedBefore() public {
        _mint(season, alice, list(7));
        _expectAlreadyMinted(7);
        _mint(season, alice, list(8, 7));
        _assertStatus(7, MintStatus.AlreadyMinted);
        _assertStatus(8, MintStatus.Mintable);
    }

    function test_RevertWhen_IdIsRepeatedInOneCall() public {
        _expectAlreadyMinted(7);
        _mint(season, alice, list(7, 7));
    }

    function test_RevertWhen_MintingAgainAfterSendingAway() public {
        _mint(season, alice, list(7));
        _send(season, alice, bob, 7, 1);
        _expectAlreadyMinted(7);
        _mint(season, alice, list(7));
    }

    function test_RevertWhen_MintingAgainAfterBurning() public {
        _mint(season, alice, list(7));
        vm.prank(alice);
        season.burn(alice, 7, 1);
        _expectAlreadyMinted(7);
        _mint(season, alice, list(7));
    }

    function test_RevertWhen_SeasonIsNotCurrent() public {
        _create(MintRule.Open);
        vm.expectRevert(abi.encodeWithSelector(ISeasonErrors.SeasonNotCurrent.selector, 1, 2));
        _mint(season, alice, list(1));
        _assertStatus(1, MintStatus.NotCurrent);
    }

    function test_RevertWhen_SeasonIsClosed() public {
        vm.prank(operator);
        stoa.closeSeason(1);
        vm.expectRevert(abi.encodeWithSelector(ISeasonErrors.SeasonIsClosed.selector, 1));
        _mint(season, alice, list(1));
        _assertStatus(1, MintStatus.Closed);
    }

    function test_RevertWhen_Paused() public {
        _pause();
        vm.expectRevert(ISeasonErrors.SystemPaused.selector);
        _mint(season, alice, list(1));
        _assertStatus(1, MintStatus.Paused);
    }

    function test_RevertWhen_CalledUnderAnotherRule() public {
        _expectWrongRule(MintRule.Open, MintRule.Voucher);
        season.mintWithVoucher(alice, list(1), DEADLINE, "");
        _expectWrongRule(MintRule.Open, MintRule.Allowlist);
        season.mintWithProof(alice, list(1), Permits.proof());

        for (uint8 rule = uint8(MintRule.Voucher); rule <= uint8(MintRule.Allowlist); ++rule) {
            season = _create(MintRule(rule));
            _expectWrongRule(MintRule(rule), MintRule.Open);
            _mint(season, alice, list(1));
        }
    }

    function test_WindowIncludesItsOpeningSecondAndNotItsClosingOne() public {
        vm.prank(operator);
        stoa.setMintWindow(1, uint64(START + 10), uint64(START + 20));

        vm.warp(START + 9);
        vm.expectRevert(abi.encodeWithSelector(ISeasonErrors.MintNotOpenYet.selector, START + 10));
        _mint(season, alice, list(1));
        _assertStatus(1, MintStatus.NotOpenYet);
        vm.warp(START + 10);
        _mint(season, alice, list(1));
        vm.warp(START + 19);
        _mint(season, alice, list(2));
        vm.warp(START + 20);
        vm.expectRevert(abi.encodeWithSelector(ISeasonErrors.MintEnded.selector, START + 20));
        _mint(season, alice, list(3));
        _assertStatus(3, MintStatus.Ended);
    }

    function test_OneIdEmitsTransferSingleFromTheSeason() public {
        vm.expectEmit(address(season));
        emit IERC1155.TransferSingle(alice, address(0), alice, 300, 1);
        _mint(season, alice, list(300));

        assertEq(season.balanceOf(alice, 300), 1);
        assertTrue(season.hasMinted(alice, 300));
        assertFalse(season.hasMinted(alice, 299));
        assertFalse(season.hasMinted(bob, 300));
    }

    function test_SeveralIdsEmitTransferBatchFromTheSeason() public {
        vm.expectEmit(address(season));
        emit IERC1155.TransferBatch(alice, address(0), alice, list(254, 1, 127), list(1, 1, 1));
        _mint(season, alice, list(254, 1, 127));

        assertEq(season.tokensOf(alice), list(1, 127, 254));
    }

    function test_AGiftDoesNotUseUpTheMint() public {
        _mint(season, bob, list(7));
        _send(season, bob, alice, 7, 1);
        assertFalse(season.hasMinted(alice, 7));

        _mint(season, alice, list(7));
        assertEq(season.balanceOf(alice, 7), 2);
    }

    function test_EachSeasonHasItsOwnLimits() public {
        _mint(season, alice, list(7));
        ISeason next = _create(MintRule.Open);
        assertEq(next.balanceOf(alice, 7), 0);

        _mint(next, alice, list(7));
        assertEq(next.balanceOf(alice, 7), 1);
        assertEq(season.balanceOf(alice, 7), 1);
    }

    function testFuzz_MintsExactlyTheIdAskedFor(bool fromOne, uint16 lastIndex, uint256 id) public {
        SeasonSettings memory settings = _settings(MintRule.Open);
        (settings.firstId, settings.tokenCount) = (fromOne ? 1 : 0, uint32(lastIndex) + 1);
        season = _create(settings);
        uint256 lastId = uint256(settings.firstId) + lastIndex;
        id = _bound(id, settings.firstId, lastId);

        _mint(season, alice, list(id));
        assertEq(season.tokensOf(alice), list(id));
        _assertStatus(lastId + 1, MintStatus.UnknownToken);
    }

    function _expectAlreadyMinted(uint256 id) private {
        vm.expectRevert(abi.encodeWithSelector(IMint.AlreadyMinted.selector, alice, id));
    }

    function _expectWrongRule(MintRule rule, MintRule needed) private {
        vm.expectRevert(abi.encodeWithSelector(ISeasonErrors.WrongMintRule.selector, rule, needed));
    }

    function _assertStatus(uint256 id, MintStatus expected) private view {
        assertEq(uint8(season.mintStatus(alice, id)), uint8(expected), "mintStatus");
    }
}
