// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC4906} from "@openzeppelin/contracts/interfaces/IERC4906.sol";
import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {IMetadataAdmin} from "../../../src/interfaces/IMetadataAdmin.sol";
import {IRoles, OPERATOR_ROLE} from "../../../src/interfaces/IRoles.sol";
import {ISeason} from "../../../src/interfaces/ISeason.sol";
import {ISeasonErrors} from "../../../src/interfaces/ISeasonErrors.sol";
import {ISeasonEvents} from "../../../src/interfaces/ISeasonEvents.sol";
import {ISeasonFactory} from "../../../src/interfaces/ISeasonFactory.sol";
import {SeasonKind, SeasonSettings} from "../../../src/interfaces/SeasonTypes.sol";
import {IERC721Module} from "../../../src/modules/erc721/IERC721Module.sol";
import {IOnchainModule} from "../../../src/modules/onchain/IOnchainModule.sol";
import {Modules} from "../Modules.sol";
import {OnchainTest} from "./OnchainTest.sol";

/// @title Chunks, and giving a content to a season
contract ContentTest is OnchainTest {
    function test_AnyoneStoresAChunkOnce_AsCodeThatOnlyStops() public {
        // Without the first byte, this would be a SELFDESTRUCT.
        bytes memory data = hex"33ff";
        vm.expectEmit(true, false, false, false, address(stoa));
        emit IOnchainModule.ChunkStored(keccak256(data), address(0));
        vm.prank(stranger);
        onchain.storeChunk(data);
        address chunk = onchain.chunkAddress(keccak256(data));
        assertEq(chunk.code, hex"0033ff");

        vm.recordLogs();
        onchain.storeChunk(data);
        assertEq(vm.getRecordedLogs().length, 0);
        assertEq(onchain.chunkAddress(keccak256(data)), chunk);
        assertEq(onchain.chunkAddress(0), address(0));
    }

    function test_AChunkFillsAContract_AndNoMore() public {
        onchain.storeChunk(new bytes(24_575));
        assertEq(onchain.chunkAddress(keccak256(new bytes(24_575))).code.length, 24_576);
        vm.expectRevert(abi.encodeWithSelector(IOnchainModule.ChunkTooLarge.selector, 24_576, 24_575));
        onchain.storeChunk(new bytes(24_576));
    }

    function test_ASeasonOfEachKind_IsWhereItWasPredicted_AndIsCounted() public {
        SeasonSettings memory settings = _onchainSettings(content);
        for (uint256 i; i < 3; ++i) {
            address predicted = i == 0
                ? stoa.predictSeasonAddress(settings.baseUri, i)
                : IERC721Module(address(stoa)).predictERC721SeasonAddress(settings.baseUri, i);
            vm.expectEmit(address(stoa));
            emit IOnchainModule.ContentSet(i + 1, content);
            vm.prank(operator);
            (uint256 seasonId, address season) = onchain.createOnchainSeason(settings, i, SeasonKind(i), content);

            assertEq(abi.encode(seasonId, season), abi.encode(i + 1, predicted));
            assertEq(uint256(stoa.getSeason(seasonId).kind), i);
            assertEq(onchain.contentOf(seasonId), content);
            assertEq(onchain.onchainSeasonCount(), i + 1);
            assertEq(ISeason(season).uri(3), samples.uri("Lotus", 3, 1));
            assertEq(ISeason(season).contractURI(), samples.dataUri("Lotus1"));
        }
    }

    function test_Creating_RefusesAStranger_AMirror_AnotherUri_AndARepeat() public {
        SeasonSettings memory settings = _onchainSettings(content);
        bytes memory missingRole = abi.encodeWithSelector(IRoles.MissingRole.selector, stranger, OPERATOR_ROLE);
        _refuses(stranger, address(stoa), _creation(settings, SeasonKind.ERC721Mirror, 0), missingRole);
        bytes memory reason = abi.encodeWithSelector(ISeasonErrors.WrongSeasonKind.selector);
        _refuses(operator, address(stoa), _creation(settings, SeasonKind.ERC721Mirror, content), reason);
        reason = abi.encodeWithSelector(IOnchainModule.WrongContentURI.selector, settings.baseUri);
        _refuses(operator, address(stoa), _creation(_onchainSettings(0), SeasonKind.ERC1155, content), reason);

        ISeason season = _createOnchain(settings, SeasonKind.ERC1155, content);
        reason = abi.encodeWithSelector(ISeasonFactory.SeasonExists.selector, 1, season);
        _refuses(operator, address(stoa), _creation(settings, SeasonKind.ERC1155, content), reason);
    }

    function test_WithoutTheErc721Module_OnlyERC1155SeasonsAreMade() public {
        stoa = _deploy();
        Modules.add(stoa, deployer, "onchain");
        onchain = IOnchainModule(address(stoa));
        operator = owner;
        _upload("Lotus", 1, 3);
        bytes memory reason =
            abi.encodeWithSignature("FunctionNotFound(bytes4)", IERC721Module.createERC721Season.selector);
        _refuses(owner, address(stoa), _creation(_onchainSettings(content), SeasonKind.ERC721, content), reason);
        assertEq(_open(SeasonKind.ERC1155).uri(1), samples.uri("Lotus", 1, 1));
    }

    function test_NoSeasonExists_UntilEveryChunkIsThere() public {
        _assertNoSeason(0, abi.encodeWithSelector(IOnchainModule.ChunkMissing.selector, 0));
        bytes memory data = samples.build("Long", 1, 3, 50_000);
        for (uint256 i; i < 3; ++i) {
            uint256 snapshot = vm.snapshotState();
            bytes32 hash = samples.upload(onchain, data, i);
            bytes memory chunk = Bytes.slice(data, i * 24_575, (i + 1) * 24_575);
            _assertNoSeason(hash, abi.encodeWithSelector(IOnchainModule.ChunkMissing.selector, keccak256(chunk)));
            onchain.storeChunk(chunk);
            assertEq(_createOnchain(_onchainSettings(hash), SeasonKind.ERC1155, hash).uri(3), samples.uri("Long", 3, 1));
            vm.revertToState(snapshot);
        }
    }

    function test_AContentOfOtherIdsOrAnotherFormat_IsRefused() public {
        uint256[3][6] memory headers = [
            [uint256(0), 1, 3],
            [uint256(2), 1, 3],
            [uint256(1), 0, 3],
            [uint256(1), 2, 3],
            [uint256(1), 1, 2],
            [uint256(1), 1, 4]
        ];
        for (uint256 i; i < headers.length; ++i) {
            (uint256 format, uint256 firstId, uint256 count) = (headers[i][0], headers[i][1], headers[i][2]);
            bytes32 hash =
                samples.upload(onchain, abi.encodePacked(uint32(format), uint24(firstId), uint24(count)), ALL);
            _assertNoSeason(hash, abi.encodeWithSelector(IOnchainModule.ContentDoesNotFit.selector, headers[i]));
        }
        _assertNoSeason(
            samples.upload(onchain, new bytes(9), ALL), abi.encodePacked(IOnchainModule.InvalidContent.selector)
        );
    }

    function test_ADocumentThatIsMalformed_RevertsWhenItIsRead() public {
        // The collection has no stage, token 1's entry is the content's last, and token 2 has none.
        bytes memory data =
            abi.encodePacked(uint32(1), uint24(1), uint24(3), new bytes(20), uint32(0), uint24(24_575), uint24(10));
        bytes32 hash = samples.upload(onchain, data, ALL);
        ISeason season = _createOnchain(_onchainSettings(hash), SeasonKind.ERC1155, hash);
        bytes memory reason = abi.encodePacked(IOnchainModule.InvalidContent.selector);
        _assertReverts(address(season), abi.encodeCall(season.contractURI, ()), reason);
        _assertReverts(address(season), abi.encodeCall(season.uri, (1)), reason);
        _assertReverts(address(season), abi.encodeCall(season.uri, (2)), reason);
    }

    function test_IdsCanStartAtZero() public {
        bytes32 hash = _upload("Zero", 0, 3);
        SeasonSettings memory settings = _onchainSettings(hash);
        settings.firstId = 0;
        ISeason season = _createOnchain(settings, SeasonKind.ERC1155, hash);
        assertEq(season.uri(0), samples.uri("Zero", 0, 1));
        assertEq(season.tokenURI(2), samples.uri("Zero", 2, 1));
    }

    function test_ASpanOverThreeChunks_ComesBackWhole() public {
        string memory tag = vm.toString(vm.randomBytes(25_000));
        bytes memory data = abi.encodePacked(uint32(1), uint24(1), uint24(3), uint32(0), uint24(20), uint24(10));
        data = abi.encodePacked(data, uint32(1), uint24(30), uint24(10), uint32(0), uint24(40), uint24(50_002), tag);
        bytes32 hash = samples.upload(onchain, data, ALL);
        assertEq(_createOnchain(_onchainSettings(hash), SeasonKind.ERC1155, hash).contractURI(), samples.dataUri(tag));
    }

    function test_ManyAnnouncementsCostNoMoreThanEachAlone() public {
        // Twenty tokens share one stage, of one part, which is the content's first 4,000 bytes.
        bytes memory data = abi.encodePacked(uint32(1), uint24(1), uint24(20));
        for (uint256 i; i < 22; ++i) {
            data = abi.encodePacked(data, uint32(0), uint24(230), uint24(10));
        }
        data = abi.encodePacked(data, uint32(1), uint24(240), uint24(10), uint56(0), uint24(4000), new bytes(4000));
        bytes32 hash = samples.upload(onchain, data, ALL);
        SeasonSettings memory settings = _onchainSettings(hash);
        settings.tokenCount = 20;
        _createOnchain(settings, SeasonKind.ERC1155, hash);

        stoa.announceURIs(1, 1, 10);
        uint256 ofTen = vm.lastCallGas().gasTotalUsed;
        stoa.announceURIs(1, 1, 20);
        assertLt(vm.lastCallGas().gasTotalUsed, 2 * ofTen);
    }

    /// forge-config: default.fuzz.runs = 32
    function testFuzz_AChunkMayEndAnywhere(uint256 padding) public {
        bytes32 hash = samples.upload(onchain, samples.build("Cut", 1, 3, bound(padding, 24_380, 24_520)), ALL);
        assertEq(_createOnchain(_onchainSettings(hash), SeasonKind.ERC1155, hash).uri(1), samples.uri("Cut", 1, 1));
    }

    function test_SetContent_ReplacesTheArt_AndCountsASeasonOnce() public {
        ISeason season = _open(SeasonKind.ERC1155);
        bytes32 other = _upload("Lily", 1, 3);
        string memory baseUri = _onchainSettings(other).baseUri;
        vm.expectEmit(address(stoa));
        emit IOnchainModule.ContentSet(1, other);
        vm.expectEmit(address(stoa));
        emit IMetadataAdmin.BaseURIChanged(1, baseUri);
        vm.expectEmit(address(season));
        emit ISeasonEvents.ContractURIUpdated();
        vm.prank(operator);
        onchain.setContent(1, other);

        assertEq(season.uri(1), samples.uri("Lily", 1, 1));
        assertEq(abi.encode(stoa.getSeason(1).settings), abi.encode(_onchainSettings(other)));
        assertEq(onchain.onchainSeasonCount(), 1);
    }

    function test_SetContent_MovesAnIpfsSeasonOnChain() public {
        SeasonSettings memory settings = _onchainSettings(content);
        settings.baseUri = BASE_URI;
        vm.startPrank(operator);
        (, address season) = IERC721Module(address(stoa)).createERC721Season(settings, 0, false);
        assertEq(onchain.contentOf(1), 0);
        vm.expectEmit(season);
        emit IERC4906.BatchMetadataUpdate(0, type(uint256).max);
        onchain.setContent(1, content);
        assertEq(stoa.getSeason(1).settings.baseUri, _onchainSettings(content).baseUri);
        assertEq(onchain.onchainSeasonCount(), 1);
    }

    function test_SetContent_RefusesAStranger_OtherIds_AndAFrozenSeason() public {
        _open(SeasonKind.ERC1155);
        bytes memory call = abi.encodeCall(onchain.setContent, (1, _upload("Short", 1, 2)));
        _refuses(
            stranger, address(stoa), call, abi.encodeWithSelector(IRoles.MissingRole.selector, stranger, OPERATOR_ROLE)
        );
        _refuses(
            operator, address(stoa), call, abi.encodeWithSelector(IOnchainModule.ContentDoesNotFit.selector, 1, 1, 2)
        );
        vm.prank(operator);
        stoa.freezeMetadata(1);
        _refuses(operator, address(stoa), call, abi.encodeWithSelector(IMetadataAdmin.MetadataIsFrozen.selector, 1));
    }

    function test_SetBaseURI_TakesASeasonOffTheChain_AndNeverPutsOneOn() public {
        ISeason season = _open(SeasonKind.ERC721);
        string memory reserved = _onchainSettings(content).baseUri;
        bytes memory reason = abi.encodeWithSelector(IOnchainModule.ReservedBaseURI.selector, reserved);
        _refuses(operator, address(stoa), abi.encodeCall(stoa.setBaseURI, (1, reserved)), reason);

        vm.expectEmit(address(stoa));
        emit IOnchainModule.ContentSet(1, 0);
        vm.expectEmit(address(season));
        emit ISeasonEvents.ContractURIUpdated();
        vm.prank(operator);
        stoa.setBaseURI(1, "ar://x/");
        assertEq(season.tokenURI(2), "ar://x/2.json");
        assertEq(season.contractURI(), "ar://x/collection.json");
        assertEq(onchain.onchainSeasonCount(), 0);

        season = _open(SeasonKind.ERC1155);
        vm.expectEmit(address(season));
        emit ISeasonEvents.URI("ar://x/1.json", 1);
        vm.prank(operator);
        stoa.setBaseURI(2, "ar://x/");
    }

    function _assertNoSeason(bytes32 hash, bytes memory reason) private {
        _refuses(operator, address(stoa), _creation(_onchainSettings(hash), SeasonKind.ERC1155, hash), reason);
    }

    function _creation(SeasonSettings memory settings, SeasonKind kind, bytes32 hash)
        private
        pure
        returns (bytes memory)
    {
        return abi.encodeCall(IOnchainModule.createOnchainSeason, (settings, 0, kind, hash));
    }
}
