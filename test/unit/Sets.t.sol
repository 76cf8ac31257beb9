// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IMint} from "../../src/interfaces/IMint.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {MintRule, MintStatus, SeasonSettings, TokenSet} from "../../src/interfaces/SeasonTypes.sol";
import {list, twoSets} from "../utils/Lists.sol";
import {StoaTest} from "../utils/StoaTest.sol";

contract SetsTest is StoaTest {
    ISeason private season;

    function setUp() public override {
        super.setUp();
        SeasonSettings memory settings = _settings(MintRule.Open);
        settings.sets = twoSets(10, 19, 120, 260);
        season = _create(settings);
    }

    function test_RevertWhen_ASecondTokenOfASetIsMinted() public {
        _mint(season, alice, list(120));
        _refuses(list(260), 260, 1);
        assertEq(uint8(season.mintStatus(alice, 260)), uint8(MintStatus.SetAlreadyMinted));
        assertEq(uint8(season.mintStatus(alice, 120)), uint8(MintStatus.AlreadyMinted));
    }

    function test_RevertWhen_TwoOfASetAreInOneCall() public {
        _refuses(list(19, 5, 10), 10, 0);
    }

    function test_RevertWhen_TheFirstOfTheSetWasSentAwayOrBurned() public {
        _mint(season, alice, list(10, 120));
        _send(season, alice, bob, 10, 1);
        vm.prank(alice);
        season.burn(alice, 120, 1);

        _refuses(list(11), 11, 0);
        _refuses(list(121), 121, 1);
    }

    function test_TokensBesideASetAreFreeOfIt() public {
        _mint(season, alice, list(10, 260));
        assertEq(uint8(season.mintStatus(alice, 9)), uint8(MintStatus.Mintable));
        _mint(season, alice, list(9, 20));
        _mint(season, alice, list(119, 261));
        assertEq(season.tokensOf(alice).length, 6);
    }

    function test_AGiftFromASetDoesNotUseTheSet() public {
        _mint(season, bob, list(10));
        _send(season, bob, alice, 10, 1);
        _mint(season, alice, list(11));
        assertEq(season.tokensOf(alice), list(10, 11));
    }

    function test_EachOf256SetsGivesOneTokenUpToId65536() public {
        SeasonSettings memory settings = _settings(MintRule.Open);
        settings.tokenCount = 65_536;
        settings.sets = new TokenSet[](256);
        uint256[] memory lasts = new uint256[](256);
        for (uint32 i; i < 256; ++i) {
            settings.sets[i] = TokenSet(256 * i + 1, 256 * i + 256);
            lasts[i] = 256 * i + 256;
        }
        season = _create(settings);
        assertEq(abi.encode(stoa.getSeason(2).settings.sets), abi.encode(settings.sets));

        _mint(season, alice, lasts);
        assertEq(season.tokensOf(alice), lasts);
        for (uint256 i; i < 256; ++i) {
            _refuses(list(256 * i + 1), 256 * i + 1, i);
        }
    }

    /// @dev Each pair of bits of `shape` says how far the next bound lies from the one before.
    function testFuzz_TwoIdsClashExactlyWhenTheyShareASet(uint256 shape, bool fromOne, uint256 a, uint256 b) public {
        SeasonSettings memory settings = _settings(MintRule.Open);
        settings.firstId = fromOne ? 1 : 0;
        settings.sets = new TokenSet[](1 + shape % 9);
        uint32 next = settings.firstId;
        for (uint256 i; i < settings.sets.length; ++i) {
            shape >>= 4;
            uint32 from = next + uint32(shape & 3);
            next = from + uint32((shape >> 2) & 3) + 1;
            settings.sets[i] = TokenSet(from, next - 1);
        }
        season = _create(settings);
        a = _bound(a, settings.firstId, next);
        b = a + _bound(b, 1, 4);

        _mint(season, alice, list(a));
        for (uint256 i; i < settings.sets.length; ++i) {
            if (settings.sets[i].from <= a && b <= settings.sets[i].to) return _refuses(list(b), b, i);
        }
        assertEq(uint8(season.mintStatus(alice, b)), uint8(MintStatus.Mintable));
        _mint(season, alice, list(b));
    }

    function _refuses(uint256[] memory ids, uint256 id, uint256 setIndex) private {
        vm.expectRevert(abi.encodeWithSelector(IMint.SetAlreadyMinted.selector, alice, id, setIndex));
        _mint(season, alice, ids);
    }
}
