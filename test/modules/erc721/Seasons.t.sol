// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC4906} from "@openzeppelin/contracts/interfaces/IERC4906.sol";
import {IERC1155Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {Vm} from "forge-std/Vm.sol";
import {IOwnership} from "../../../src/interfaces/IOwnership.sol";
import {IRoles, OPERATOR_ROLE} from "../../../src/interfaces/IRoles.sol";
import {ISeason} from "../../../src/interfaces/ISeason.sol";
import {ISeasonErrors} from "../../../src/interfaces/ISeasonErrors.sol";
import {ISeasonFactory} from "../../../src/interfaces/ISeasonFactory.sol";
import {ISeasonRelay} from "../../../src/interfaces/ISeasonRelay.sol";
import {MintRule, SeasonKind, SeasonSettings} from "../../../src/interfaces/SeasonTypes.sol";
import {LibSeasons} from "../../../src/libraries/LibSeasons.sol";
import {IERC721Relay} from "../../../src/modules/erc721/IERC721Relay.sol";
import {IERC721Season} from "../../../src/modules/erc721/IERC721Season.sol";
import {IERC721Tokens} from "../../../src/modules/erc721/IERC721Tokens.sol";
import {Cuts} from "../../utils/Cuts.sol";
import {list, people, range} from "../../utils/Lists.sol";
import {ERC721Test} from "../ERC721Test.sol";

/// @title Creating ERC-721 seasons, and keeping the kinds apart
contract ERC721SeasonsTest is ERC721Test {
    bytes private wrongKind = abi.encodePacked(ISeasonErrors.WrongSeasonKind.selector);

    function test_RevertWhen_AStrangerCreates() public {
        bytes memory call = abi.encodeCall(erc721.createERC721Season, (_settings(MintRule.Open), 0, false));
        vm.prank(bob);
        _assertReverts(address(stoa), call, abi.encodeWithSelector(IRoles.MissingRole.selector, bob, OPERATOR_ROLE));
    }

    function test_TheFirstSeasonDeploysTheImplementationAndLandsWherePredicted() public {
        SeasonSettings memory settings = _settings(MintRule.Voucher);
        address predicted = erc721.predictERC721SeasonAddress(BASE_URI, 0);
        vm.expectEmit(true, false, false, false, address(stoa));
        emit ISeasonFactory.SeasonImplementationSet(SeasonKind.ERC721, address(0));
        vm.expectEmit(address(stoa));
        emit ISeasonFactory.SeasonCreated(1, predicted, SeasonKind.ERC721, settings);
        _open(settings);

        (, address current) = stoa.currentSeason();
        assertEq(current, predicted);
        assertEq(abi.encode(stoa.getSeason(1).settings), abi.encode(settings));
        kind = SeasonKind.ERC721Editions;
        assertEq(uint8(stoa.getSeason(_open(settings)).kind), uint8(kind));
        assertEq(erc721.erc721SeasonCount(), 2);
    }

    function test_ASeasonIsACloneOfTheFacetsOwnCodeWhateverWasStored() public {
        _open(_settings(MintRule.Open));
        address ours = stoa.seasonImplementation(SeasonKind.ERC721);
        bytes memory clone = address(season).code;
        mapping(SeasonKind => address) storage implementations = LibSeasons.state().implementations;
        uint256 slot;
        assembly {
            slot := implementations.slot
        }
        vm.store(address(stoa), keccak256(abi.encode(SeasonKind.ERC721, slot)), bytes32(uint256(0xbad)));
        assertEq(stoa.seasonImplementation(SeasonKind.ERC721), address(0xbad));

        vm.expectEmit(address(stoa));
        emit ISeasonFactory.SeasonImplementationSet(SeasonKind.ERC721, ours);
        _open(_settings(MintRule.Open));
        assertEq(address(season).code, clone);
        assertEq(stoa.seasonImplementation(SeasonKind.ERC721), ours);
    }

    function test_AFolderMakesOneSeasonWhateverTheKind() public {
        SeasonSettings memory settings = _settings(MintRule.Open);
        address[3] memory made;
        made[0] = address(_create(settings));
        made[1] = stoa.seasonAddress(_open(settings));
        made[2] = address(_create(settings));
        vm.startPrank(operator);
        for (uint256 i; i < made.length; ++i) {
            bytes memory exists = abi.encodeWithSelector(ISeasonFactory.SeasonExists.selector, i + 1, made[i]);
            _assertReverts(address(stoa), abi.encodeCall(stoa.createSeason, (settings, i)), exists);
            _assertReverts(address(stoa), abi.encodeCall(erc721.createERC721Season, (settings, i, true)), exists);
            assertEq(erc721.predictERC721SeasonAddress(BASE_URI, i), made[i]);
        }
    }

    function test_ClaimsItsOwnInterfacesAndNoOthers() public eachKindTo(SeasonKind.ERC721Mirror) {
        bytes4[6] memory claimed = [bytes4(0x01ffc9a7), 0x80ac58cd, 0x5b5e139f, 0x780e9d63, 0x2a55205a, 0x49064906];
        for (uint256 i; i < claimed.length; ++i) {
            assertTrue(season.supportsInterface{gas: 30_000}(claimed[i]));
            assertEq(stoa.supportsInterface(claimed[i]), i == 0);
        }
        assertEq(season.supportsInterface(0xe8a3d485), kind != SeasonKind.ERC721Mirror);
        assertFalse(season.supportsInterface(0xd9b67a26));
        assertFalse(season.supportsInterface(0x0e89341c));
        assertFalse(season.supportsInterface(0xffffffff));
    }

    function test_TheCoreServesWhatBothKindsShare() public eachKindTo(SeasonKind.ERC721Editions) {
        vm.startPrank(operator);
        stoa.setRoyalty(1, carol, 250);
        (address receiver, uint256 amount) = season.royaltyInfo(1, 1000);
        assertEq(abi.encode(receiver, amount, season.owner(), season.diamond()), abi.encode(carol, 25, owner, stoa));
        assertEq(string.concat(season.name(), season.symbol()), "SpringSPR");

        vm.expectEmit(address(season));
        emit IERC4906.BatchMetadataUpdate(0, type(uint256).max);
        vm.expectEmit(address(season));
        emit IERC721Tokens.ContractURIUpdated();
        stoa.setBaseURI(1, "ipfs://moved/");
        season.mint(list(1));
        assertEq(season.tokenURI(1), "ipfs://moved/1.json");
        assertEq(season.contractURI(), "ipfs://moved/collection.json");
    }

    function test_RevertWhen_ItIsTakenForERC1155() public eachKindTo(SeasonKind.ERC721Mirror) {
        _give(alice, 1);
        ISeason other = _asERC1155();
        _refuses(alice, abi.encodeCall(other.safeTransferFrom, (alice, bob, 1, 1, "")), wrongKind);
        _refuses(alice, abi.encodeCall(other.safeBatchTransferFrom, (alice, bob, list(1), list(1), "")), wrongKind);
        _refuses(alice, abi.encodeCall(other.burn, (alice, 1, 1)), wrongKind);
        _refuses(alice, abi.encodeCall(other.burnBatch, (alice, list(1), list(1))), wrongKind);
        _refuses(alice, abi.encodeCall(other.balanceOf, (alice, 1)), wrongKind);
        _refuses(alice, abi.encodeCall(other.balanceOfBatch, (people(alice), list(1))), wrongKind);
    }

    /// @dev Every function that a season passes on to these facets, with arguments that any of them can decode.
    function test_RevertWhen_AnERC1155SeasonOrNoSeasonIsTakenForERC721() public {
        season = IERC721Season(address(_create(MintRule.Open)));
        string[5] memory names = ["Mint", "Transfers", "Owners", "Metadata", "Batch"];
        for (uint256 i; i < names.length; ++i) {
            bytes4[] memory selectors =
                deployer.selectorsOf(vm.deployCode(string.concat("ERC721", names[i], "Facet.sol")));
            // The batch facet's other function is for the diamond.
            for (uint256 j; j < (i == 4 ? 1 : selectors.length); ++j) {
                bytes memory call = bytes.concat(selectors[j], new bytes(128));
                _refuses(alice, call, wrongKind);
                vm.prank(alice);
                _assertReverts(address(stoa), call, abi.encodeWithSelector(ISeasonErrors.NotASeason.selector, alice));
            }
        }
    }

    function test_AnERC1155AirdropIsAsWithoutTheModule() public {
        ISeason other = _create(MintRule.Open);
        vm.startPrank(operator);
        assertEq(abi.encode(stoa.airdrop(1, people(bob, bob), list(1, 1))), abi.encode(list(0, 1)));
        assertEq(other.balanceOf(bob, 1), 1);
        bytes memory reason = abi.encodeWithSelector(IERC1155Errors.ERC1155InvalidReceiver.selector, 0);
        _assertReverts(address(stoa), abi.encodeCall(stoa.airdrop, (1, people(address(0)), list(1))), reason);
    }

    function test_RevertWhen_AnyoneButTheDiamondAsksForAnEvent() public eachKindTo(SeasonKind.ERC721Mirror) {
        bytes memory reason = abi.encodeWithSelector(ISeasonRelay.NotMyDiamond.selector, owner, stoa);
        _refuses(owner, abi.encodeCall(IERC721Relay.relayMints, (bob, bob, list(1), 0, false)), reason);
        _refuses(owner, abi.encodeCall(IERC721Relay.relayMint, (bob, bob, 1, 0, false)), reason);
        _refuses(owner, abi.encodeCall(IERC721Relay.relayTransfer, (bob, bob, 1)), reason);
        _refuses(owner, abi.encodeCall(IERC721Relay.relaySafeTransfer, (bob, bob, bob, 1, "")), reason);
        _refuses(owner, abi.encodeCall(IERC721Relay.relayEvent, (new bytes32[](1), "")), reason);
        reason = abi.encodeWithSelector(ISeasonRelay.InvalidTopicCount.selector, 5);
        _refuses(address(stoa), abi.encodeCall(IERC721Relay.relayEvent, (new bytes32[](5), "")), reason);
        _refuses(owner, hex"010203", abi.encodePacked(ISeasonRelay.MissingSelector.selector));
    }

    function test_ABareSelectorIsPassedOn() public {
        _open(_settings(MintRule.Open));
        _refuses(bob, abi.encodeWithSignature("minter()"), wrongKind);
    }

    function test_AViewCannotWriteWhateverItsFacetDoes() public {
        _open(_settings(MintRule.Open));
        // sstore(0, 1)
        _serveTotalSupplyBy(hex"6001600055");
        bytes memory question = abi.encodeCall(season.totalSupply, ());
        (bool direct,) = address(stoa).call(question);
        (bool throughSeason,) = address(season).call{gas: 100_000}(question);
        assertTrue(direct && !throughSeason);
    }

    function test_AViewIsToldItsCaller() public {
        _open(_settings(MintRule.Open));
        // Returns the last 20 bytes of its calldata.
        _serveTotalSupplyBy(hex"601436033560601c60005260206000f3");
        vm.prank(bob);
        assertEq(season.totalSupply(), uint160(bob));
    }

    function test_EachSeasonOfEditionsCountsTowardAPageOfHoldings() public {
        // Two seasons of 517 and 506 words leave one of a page's 1,024.
        uint32[4] memory sizes = [uint32(65_536), 505 * 127, 1, 1];
        SeasonSettings memory settings = _settings(MintRule.Open);
        for (uint256 i; i < sizes.length; ++i) {
            (kind, settings.tokenCount) = (i < 2 ? SeasonKind.ERC721 : SeasonKind.ERC721Editions, sizes[i]);
            _open(settings);
        }
        (, uint256 nextSeason,) = stoa.holdingsOf(alice, 1, 0, 0);
        assertEq(nextSeason, 4);
    }

    function test_TheDiamondCanHaveAnyEventEmitted() public {
        _open(_settings(MintRule.Open));
        for (uint256 count = 1; count <= 4; ++count) {
            bytes32[] memory topics = abi.decode(abi.encode(range(1, count)), (bytes32[]));
            vm.recordLogs();
            vm.prank(address(stoa));
            IERC721Relay(address(season)).relayEvent(topics, "data");
            Vm.Log memory log = vm.getRecordedLogs()[0];
            assertEq(abi.encode(log.topics, log.data, log.emitter), abi.encode(topics, "data", season));
        }
    }

    /// @dev A later kind's code need not answer as ours does, so a season is also known by its gate.
    function test_RevertWhen_ASeasonWithOtherCodeIsGivenARight() public {
        address other = address(_create(MintRule.Open));
        vm.etch(other, hex"00");
        vm.expectRevert(abi.encodeWithSelector(IOwnership.SeasonCannotAdminister.selector, other));
        vm.prank(owner);
        stoa.grantRole(OPERATOR_ROLE, other);
    }

    function test_RevertWhen_AnImplementationIsGivenARight() public eachKindTo(SeasonKind.ERC721Mirror) {
        address implementation = stoa.seasonImplementation(kind == SeasonKind.ERC721Mirror ? kind : SeasonKind.ERC721);
        vm.expectRevert(abi.encodeWithSelector(IOwnership.SeasonCannotAdminister.selector, implementation));
        vm.prank(owner);
        stoa.grantRole(OPERATOR_ROLE, implementation);
    }

    function _serveTotalSupplyBy(bytes memory code) private {
        vm.etch(address(0xface7), code);
        vm.prank(owner);
        stoa.diamondCut(Cuts.replace(address(0xface7), season.totalSupply.selector), address(0), "");
    }
}
