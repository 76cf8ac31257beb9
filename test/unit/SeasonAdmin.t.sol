// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {ISeason} from "../../src/interfaces/ISeason.sol";
import {ISeasonAdmin} from "../../src/interfaces/ISeasonAdmin.sol";
import {ISeasonErrors} from "../../src/interfaces/ISeasonErrors.sol";
import {MintRule, MintStatus, SeasonInfo, SeasonSettings} from "../../src/interfaces/SeasonTypes.sol";
import {list, none, people} from "../utils/Lists.sol";
import {Permits} from "../utils/Permits.sol";
import {StoaTest} from "../utils/StoaTest.sol";

/// @dev Season 1 takes vouchers, season 2 has an allowlist, and season 3 is open and current.
contract SeasonAdminTest is StoaTest {
    ISeason private season;

    function setUp() public override {
        super.setUp();
        _create(MintRule.Voucher);
        _create(MintRule.Allowlist);
        season = _create(MintRule.Open);
        vm.startPrank(operator);
    }

    function test_RevertWhen_SeasonIsUnknown() public {
        for (uint256 id; id <= 4; id += 4) {
            bytes[13] memory calls = [
                abi.encodeCall(stoa.setCurrentSeason, (id)),
                abi.encodeCall(stoa.closeSeason, (id)),
                abi.encodeCall(stoa.setSigner, (id, alice)),
                abi.encodeCall(stoa.setAllowlistRoot, (id, "root")),
                abi.encodeCall(stoa.setMintWindow, (id, 0, 0)),
                abi.encodeCall(stoa.setRoyalty, (id, alice, 1)),
                abi.encodeCall(stoa.setBaseURI, (id, "a/")),
                abi.encodeCall(stoa.announceURIs, (id, 1, 1)),
                abi.encodeCall(stoa.freezeMetadata, (id)),
                abi.encodeCall(stoa.airdrop, (id, people(alice), list(1))),
                abi.encodeCall(stoa.seasonAddress, (id)),
                abi.encodeCall(stoa.getSeason, (id)),
                abi.encodeCall(stoa.airdrop, (id, new address[](0), none()))
            ];
            for (uint256 i; i < calls.length; ++i) {
                _assertReverts(
                    address(stoa), calls[i], abi.encodeWithSelector(ISeasonErrors.UnknownSeason.selector, id, 3)
                );
            }
        }
    }

    function test_RevertWhen_SignerOrRootIsZero() public {
        vm.expectRevert(ISeasonAdmin.MissingSigner.selector);
        stoa.setSigner(1, address(0));
        vm.expectRevert(ISeasonAdmin.MissingAllowlistRoot.selector);
        stoa.setAllowlistRoot(2, 0);
    }

    function test_RevertWhen_TheSettingBelongsToAnotherRule() public {
        vm.expectRevert(
            abi.encodeWithSelector(ISeasonErrors.WrongMintRule.selector, MintRule.Allowlist, MintRule.Voucher)
        );
        stoa.setSigner(2, alice);
        vm.expectRevert(
            abi.encodeWithSelector(ISeasonErrors.WrongMintRule.selector, MintRule.Voucher, MintRule.Allowlist)
        );
        stoa.setAllowlistRoot(1, "root");
    }

    function test_RevertWhen_WindowIsEmptyOrTooLate() public {
        uint64[2][4] memory windows = [[uint64(10), 10], [uint64(10), 9], [uint64(2 ** 32), 0], [uint64(0), 2 ** 32]];
        for (uint256 i; i < windows.length; ++i) {
            vm.expectRevert(abi.encodeWithSelector(ISeasonAdmin.InvalidMintWindow.selector, windows[i]));
            stoa.setMintWindow(3, windows[i][0], windows[i][1]);
        }
    }

    function test_RevertWhen_RoyaltyIsTooHighOrHasNoReceiver() public {
        vm.expectRevert(abi.encodeWithSelector(ISeasonAdmin.InvalidRoyalty.selector, carol, 10_001));
        stoa.setRoyalty(3, carol, 10_001);
        vm.expectRevert(abi.encodeWithSelector(ISeasonAdmin.InvalidRoyalty.selector, address(0), 1));
        stoa.setRoyalty(3, address(0), 1);
    }

    function test_AClosedSeasonStaysClosedThroughEverySetter() public {
        vm.expectEmit(address(stoa));
        emit ISeasonAdmin.SeasonClosed(3);
        stoa.closeSeason(3);

        bytes memory closed = abi.encodeWithSelector(ISeasonErrors.SeasonIsClosed.selector, 3);
        _assertReverts(address(stoa), abi.encodeCall(stoa.setCurrentSeason, (3)), closed);
        _assertReverts(address(stoa), abi.encodeCall(stoa.closeSeason, (3)), closed);
        _assertReverts(address(stoa), abi.encodeCall(stoa.setSigner, (3, alice)), closed);
        _assertReverts(address(stoa), abi.encodeCall(stoa.setAllowlistRoot, (3, "root")), closed);
        _assertReverts(address(stoa), abi.encodeCall(stoa.setMintWindow, (3, 0, 0)), closed);
        stoa.setRoyalty(3, carol, 1);
        stoa.setBaseURI(3, "ipfs://moved/");
        stoa.freezeMetadata(3);
        vm.startPrank(guardian);
        stoa.pause();
        stoa.unpause();

        vm.startPrank(operator);
        _assertReverts(address(stoa), abi.encodeCall(stoa.airdrop, (3, people(alice), list(1))), closed);
        _assertReverts(address(season), abi.encodeCall(season.mint, (list(1))), closed);
        assertTrue(stoa.getSeason(3).closed);
        assertFalse(stoa.getSeason(2).closed);
    }

    function test_ClosingAnEarlierSeasonLeavesTheCurrentOneMinting() public {
        stoa.closeSeason(1);
        season.mint(list(1));
        assertEq(season.balanceOf(operator, 1), 1);
    }

    function test_AnEarlierSeasonCanTakeTheMintsAgain() public {
        ISeason earlier = ISeason(stoa.seasonAddress(2));
        vm.expectEmit(address(stoa));
        emit ISeasonAdmin.CurrentSeasonChanged(2, address(earlier));
        stoa.setCurrentSeason(2);

        earlier.mintWithProof(alice, list(1), Permits.proof());
        assertEq(earlier.balanceOf(alice, 1), 1);
        assertEq(uint8(season.mintStatus(alice, 1)), uint8(MintStatus.NotCurrent));
    }

    function test_ChoosingTheCurrentSeasonAgainKeepsItMinting() public {
        stoa.setCurrentSeason(3);
        assertEq(uint8(season.mintStatus(alice, 1)), uint8(MintStatus.Mintable));
    }

    function test_SettersAnnounceAndStoreTheirValues() public {
        vm.expectEmit(address(stoa));
        emit ISeasonAdmin.SignerChanged(1, alice);
        stoa.setSigner(1, alice);
        vm.expectEmit(address(stoa));
        emit ISeasonAdmin.AllowlistRootChanged(2, "root");
        stoa.setAllowlistRoot(2, "root");
        vm.expectEmit(address(stoa));
        emit ISeasonAdmin.MintWindowChanged(1, type(uint32).max, 0);
        stoa.setMintWindow(1, type(uint32).max, 0);
        vm.expectEmit(address(stoa));
        emit ISeasonAdmin.RoyaltyChanged(1, carol, 250);
        stoa.setRoyalty(1, carol, 250);

        SeasonSettings memory expected = _settings(MintRule.Voucher);
        (expected.signer, expected.opens) = (alice, type(uint32).max);
        (expected.royaltyReceiver, expected.royaltyBps) = (carol, 250);
        assertEq(abi.encode(stoa.getSeason(1).settings), abi.encode(expected));
        assertEq(stoa.getSeason(2).settings.allowlistRoot, "root");
    }

    function test_AWindowAndARoyaltyCanBeTakenAway() public {
        stoa.setMintWindow(3, 1, 2);
        stoa.setRoyalty(3, carol, 250);
        stoa.setMintWindow(3, 0, 0);
        stoa.setRoyalty(3, address(0), 0);
        assertEq(abi.encode(stoa.getSeason(3).settings), abi.encode(_settings(MintRule.Open)));
    }

    function test_SeasonsAreListedInPages() public view {
        assertEq(_listed(1, type(uint256).max), list(1, 2, 3));
        assertEq(_listed(1, 2), list(1, 2));
        assertEq(_listed(3, 2), list(3));
        assertEq(_listed(4, 2), none());
        assertEq(_listed(type(uint256).max, 2), none());
        assertEq(_listed(0, 2), list(1, 2));
        assertEq(_listed(2, 0), list(2, 3));
    }

    function test_ANewDiamondHasNoSeason() public {
        stoa = deployer.deploy(owner);
        (uint256 id, address current) = stoa.currentSeason();
        assertEq(abi.encode(id, current, stoa.seasonCount()), abi.encode(0, 0, 0));
        assertEq(stoa.seasonIdOf(address(season)), 0);
        assertEq(_listed(1, 10), none());
    }

    function _listed(uint256 from, uint256 limit) private view returns (uint256[] memory ids) {
        SeasonInfo[] memory seasons = stoa.getSeasons(from, limit);
        ids = new uint256[](seasons.length);
        for (uint256 i; i < ids.length; ++i) {
            ids[i] = seasons[i].seasonId;
        }
    }
}
