// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IMetadataAdmin} from "../../src/interfaces/IMetadataAdmin.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {ISeasonAdmin} from "../../src/interfaces/ISeasonAdmin.sol";
import {ISeasonErrors} from "../../src/interfaces/ISeasonErrors.sol";
import {ISeasonFactory} from "../../src/interfaces/ISeasonFactory.sol";
import {MintRule, SeasonInfo, SeasonKind, SeasonSettings, TokenSet} from "../../src/interfaces/SeasonTypes.sol";
import {oneSet, twoSets} from "../utils/Lists.sol";
import {StoaTest} from "../utils/StoaTest.sol";

contract SeasonFactoryTest is StoaTest {
    function test_RevertWhen_TheSameEditionIsCreatedTwice() public {
        ISeason first = _create(MintRule.Open);
        _refuses(_settings(MintRule.Voucher), abi.encodeWithSelector(ISeasonFactory.SeasonExists.selector, 1, first));
    }

    function test_RevertWhen_TokenRangeIsInvalid() public {
        uint32[2][3] memory ranges = [[uint32(2), 10], [uint32(1), 0], [uint32(0), 65_537]];
        SeasonSettings memory settings = _settings(MintRule.Open);
        for (uint256 i; i < ranges.length; ++i) {
            (settings.firstId, settings.tokenCount) = (ranges[i][0], ranges[i][1]);
            _refuses(settings, abi.encodeWithSelector(ISeasonFactory.InvalidTokenRange.selector, ranges[i]));
        }
    }

    function test_RevertWhen_RuleIsMissing() public {
        _refuses(_settings(MintRule.None), abi.encodeWithSelector(ISeasonFactory.MissingMintRule.selector));
    }

    function test_RevertWhen_TheRuleLacksItsSignerOrRoot() public {
        SeasonSettings memory settings = _settings(MintRule.Open);
        settings.rule = MintRule.Voucher;
        _refuses(settings, abi.encodeWithSelector(ISeasonAdmin.MissingSigner.selector));
        settings.rule = MintRule.Allowlist;
        _refuses(settings, abi.encodeWithSelector(ISeasonAdmin.MissingAllowlistRoot.selector));
    }

    function test_RevertWhen_ASignerOrRootWouldBeIgnored() public {
        for (uint8 needed = uint8(MintRule.Voucher); needed <= uint8(MintRule.Allowlist); ++needed) {
            SeasonSettings memory settings = _settings(MintRule(needed));
            settings.rule = MintRule.Open;
            _refuses(settings, abi.encodeWithSelector(ISeasonErrors.WrongMintRule.selector, MintRule.Open, needed));
        }
    }

    function test_RevertWhen_NameOrSymbolHasABadLength() public {
        string[2][3] memory pairs = [["", "S"], [_text(256), "S"], ["Spring", _text(256)]];
        SeasonSettings memory settings = _settings(MintRule.Open);
        for (uint256 i; i < pairs.length; ++i) {
            (settings.name, settings.symbol) = (pairs[i][0], pairs[i][1]);
            _refuses(settings, abi.encodeWithSelector(ISeasonFactory.InvalidName.selector, pairs[i][0], pairs[i][1]));
        }
    }

    function test_RevertWhen_BaseUriIsInvalid() public {
        string[6] memory uris = ["", "/", "ipfs://", "ipfs:///", "ipfs://folder", string.concat(_text(1024), "/")];
        SeasonSettings memory settings = _settings(MintRule.Open);
        for (uint256 i; i < uris.length; ++i) {
            settings.baseUri = uris[i];
            _refuses(settings, abi.encodeWithSelector(IMetadataAdmin.InvalidBaseURI.selector, uris[i]));
        }
    }

    function test_RevertWhen_WindowOrRoyaltyIsInvalid() public {
        SeasonSettings memory settings = _settings(MintRule.Open);
        (settings.opens, settings.closes) = (20, 10);
        _refuses(settings, abi.encodeWithSelector(ISeasonAdmin.InvalidMintWindow.selector, 20, 10));
        (settings.closes, settings.royaltyBps) = (0, 1);
        _refuses(settings, abi.encodeWithSelector(ISeasonAdmin.InvalidRoyalty.selector, address(0), 1));
    }

    function test_RevertWhen_TheWindowHasEndedAlready() public {
        SeasonSettings memory settings = _settings(MintRule.Open);
        settings.closes = uint64(block.timestamp);
        _refuses(settings, abi.encodeWithSelector(ISeasonErrors.MintEnded.selector, block.timestamp));

        ++settings.closes;
        vm.prank(owner);
        stoa.createSeason(settings, 0);
    }

    function test_RevertWhen_ASetIsBackwardsOrOutsideTheIds() public {
        uint32[2][3] memory bounds = [[uint32(21), 20], [uint32(0), 5], [uint32(299), 301]];
        SeasonSettings memory settings = _settings(MintRule.Open);
        for (uint256 i; i < bounds.length; ++i) {
            settings.sets = twoSets(1, 2, bounds[i][0], bounds[i][1]);
            _refuses(settings, abi.encodeWithSelector(ISeasonFactory.InvalidSet.selector, 1, bounds[i]));
        }
    }

    function test_RevertWhen_SetsOverlapOrAreOutOfOrder() public {
        SeasonSettings memory settings = _settings(MintRule.Open);
        settings.sets = twoSets(1, 10, 10, 20);
        _refuses(settings, abi.encodeWithSelector(ISeasonFactory.SetsOverlap.selector, 1, 10, 10));
        settings.sets = twoSets(30, 40, 10, 20);
        _refuses(settings, abi.encodeWithSelector(ISeasonFactory.SetsOverlap.selector, 1, 10, 40));
    }

    function test_RevertWhen_ThereAreTooManySets() public {
        SeasonSettings memory settings = _settings(MintRule.Open);
        settings.sets = new TokenSet[](257);
        _refuses(settings, abi.encodeWithSelector(ISeasonFactory.TooManySets.selector, 257));
    }

    function test_NumbersTheSeasonAnnouncesItAndMakesItCurrent() public {
        _create(MintRule.Open);
        SeasonSettings memory settings = _settings(MintRule.Voucher);
        address predicted = stoa.predictSeasonAddress(BASE_URI, 1);

        vm.expectEmit(address(stoa));
        emit ISeasonFactory.SeasonCreated(2, predicted, SeasonKind.ERC1155, settings);
        vm.expectEmit(address(stoa));
        emit ISeasonAdmin.CurrentSeasonChanged(2, predicted);
        vm.prank(operator);
        (uint256 id, address season) = stoa.createSeason(settings, 1);

        assertEq(abi.encode(id, season), abi.encode(2, predicted));
        (id, season) = stoa.currentSeason();
        assertEq(abi.encode(id, season), abi.encode(2, predicted));
        assertEq(stoa.seasonCount(), 2);
        assertEq(stoa.seasonAddress(2), predicted);
        assertEq(stoa.seasonIdOf(predicted), 2);
    }

    function test_APredictionHoldsWhateverIsCreatedFirst() public {
        address predicted = stoa.predictSeasonAddress("ipfs://later/", 0);
        _create(MintRule.Open);
        SeasonSettings memory settings = _settings(MintRule.Open);
        settings.baseUri = "ipfs://later/";

        vm.prank(operator);
        (, address season) = stoa.createSeason(settings, 0);
        assertEq(season, predicted);
    }

    function test_ASeasonIsAnERC1167CloneOfTheImplementation() public {
        address implementation = stoa.seasonImplementation(SeasonKind.ERC1155);
        bytes memory clone =
            abi.encodePacked(hex"363d3d373d3d3d363d73", implementation, hex"5af43d82803e903d91602b57fd5bf3");
        assertEq(address(_create(MintRule.Open)).code, clone);
    }

    function test_TheShortestAndLongestSettingsReadBack() public {
        SeasonSettings memory settings = _settings(MintRule.Open);
        (settings.name, settings.symbol, settings.baseUri, settings.tokenCount) = ("a", "", "a/", 1);
        settings.sets = oneSet(1, 1);
        settings.royaltyReceiver = carol;
        _assertReadsBack(settings);

        (settings.name, settings.symbol, settings.baseUri) = (_text(255), _text(255), string.concat(_text(1023), "/"));
        (settings.tokenCount, settings.royaltyBps) = (65_536, 10_000);
        (settings.opens, settings.closes) = (type(uint32).max - 1, type(uint32).max);
        _assertReadsBack(settings);
    }

    function testFuzz_AnySettingsReadBack(uint8 nameLength, uint8 symbolLength, uint8 uriLength, uint256 seed) public {
        SeasonSettings memory settings = _settings(MintRule(1 + seed % 3));
        settings.name = _text(_bound(nameLength, 1, 255));
        settings.symbol = _text(symbolLength);
        settings.baseUri = string.concat("ipfs://", _text(_bound(uriLength, 1, 255)), "/");
        settings.firstId = uint32(seed >> 8) % 2;
        settings.tokenCount = uint32(uint16(seed >> 16)) + 1;
        settings.opens = uint64(block.timestamp) + uint16(seed >> 32);
        settings.closes = settings.opens + 1 + uint16(seed >> 48);
        settings.transferable = (seed >> 64) % 2 == 0;
        (settings.royaltyReceiver, settings.royaltyBps) = (carol, uint16((seed >> 72) % 10_001));
        settings.sets = oneSet(settings.firstId, settings.firstId + settings.tokenCount - 1);
        _assertReadsBack(settings);
    }

    function _assertReadsBack(SeasonSettings memory settings) private {
        address season = address(_create(settings));
        uint256 id = stoa.seasonCount();
        SeasonInfo memory expected = SeasonInfo(id, season, SeasonKind.ERC1155, false, false, settings);
        assertEq(abi.encode(stoa.getSeason(id)), abi.encode(expected));
    }

    function _refuses(SeasonSettings memory settings, bytes memory reason) private {
        vm.expectRevert(reason);
        vm.prank(operator);
        stoa.createSeason(settings, 0);
    }

    /// @dev Neighbouring letters differ, so that a shifted read shows.
    function _text(uint256 length) private pure returns (string memory) {
        bytes memory text = new bytes(length);
        for (uint256 i; i < length; ++i) {
            text[i] = bytes1(uint8(97 + (i + length) % 23));
        }
        return string(text);
    }
}
