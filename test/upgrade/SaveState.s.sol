// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import {IERC165} from "@openzeppelin/contracts/utils/introspection/IERC165.sol";
import {IBalances} from "../../src/interfaces/IBalances.sol";
import {IDiamondLoupe} from "../../src/interfaces/IDiamondLoupe.sol";
import {IMetadata} from "../../src/interfaces/IMetadata.sol";
import {IMintInfo} from "../../src/interfaces/IMintInfo.sol";
import {GUARDIAN_ROLE, OPERATOR_ROLE} from "../../src/interfaces/IRoles.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {ITransfers} from "../../src/interfaces/ITransfers.sol";
import {MintRule, SeasonSettings} from "../../src/interfaces/SeasonTypes.sol";
import {list, oneSet, people, twoSets} from "../utils/Lists.sol";
import {Permits} from "../utils/Permits.sol";
import {StoaTest} from "../utils/StoaTest.sol";

/// @title Saves a chain state of this build, and what it answers, for every later build to upgrade
/// @dev Run through `npm run release:save`.
contract SaveState is StoaTest {
    address[] private targets;
    bytes[] private questions;
    bytes[] private answers;

    /// @dev Empty, because `dumpState` holds only what one transaction touched.
    function setUp() public override {}

    function save(string calldata folder) external {
        super.setUp();
        _makeHistory();
        _askTheDiamond();
        for (uint256 seasonId = 1; seasonId <= stoa.seasonCount(); ++seasonId) {
            _askSeason(seasonId);
        }

        vm.serializeUint("reads", "version", 1);
        vm.serializeAddress("reads", "diamond", address(stoa));
        vm.serializeAddress("reads", "targets", targets);
        vm.serializeBytes("reads", "questions", questions);
        vm.writeJson(vm.serializeBytes("reads", "answers", answers), string.concat(folder, "/reads.json"));
        vm.dumpState(string.concat(folder, "/state.json"));
    }

    function _makeHistory() private {
        // Season 1: open, from id 0, with sets, stacked balances and an approval. Moved, frozen and closed.
        SeasonSettings memory settings = _settings(MintRule.Open);
        (settings.firstId, settings.sets) = (0, twoSets(1, 2, 126, 127));
        ISeason season = _create(settings);
        _mint(season, alice, list(0, 1, 127));
        _mint(season, bob, list(0, 2, 299));
        _mint(season, carol, list(0));
        _send(season, bob, alice, 0, 1);
        _send(season, carol, alice, 0, 1);
        vm.startPrank(alice);
        season.burn(alice, 127, 1);
        season.setApprovalForAll(bob, true);
        vm.startPrank(operator);
        stoa.setBaseURI(1, "https://example.com/a/location/that/is/long/enough/to/take/three/words/");
        stoa.freezeMetadata(1);
        stoa.closeSeason(1);
        vm.stopPrank();

        // Season 2: an allowlist, and not transferable. Alice has not used her place.
        settings = _settings(MintRule.Allowlist);
        (settings.name, settings.symbol, settings.transferable) = (unicode"Été", "", false);
        _create(settings);
        vm.prank(operator);
        stoa.airdrop(2, people(bob, carol), list(1, 127));

        // Season 3: vouchers, the largest size, a window and a royalty. It is current.
        settings = _settings(MintRule.Voucher);
        (settings.tokenCount, settings.sets) = (65_536, oneSet(299, 65_536));
        (settings.opens, settings.closes) = (uint64(START - 1), uint64(DEADLINE));
        (settings.royaltyReceiver, settings.royaltyBps) = (carol, 250);
        season = _create(settings);
        uint256[] memory ids = list(1, 65_536);
        season.mintWithVoucher(alice, ids, DEADLINE, Permits.voucher(SIGNER_KEY, season, alice, ids, DEADLINE));

        vm.prank(owner);
        stoa.transferOwnership(carol);
        _pause();
    }

    function _askTheDiamond() private {
        address diamond = address(stoa);
        _ask(diamond, abi.encodeCall(stoa.owner, ()));
        _ask(diamond, abi.encodeCall(stoa.pendingOwner, ()));
        _ask(diamond, abi.encodeCall(stoa.paused, ()));
        _ask(diamond, abi.encodeCall(stoa.seasonCount, ()));
        _ask(diamond, abi.encodeCall(stoa.currentSeason, ()));
        _ask(diamond, abi.encodeCall(stoa.getSeasons, (1, 10)));
        _ask(diamond, abi.encodeCall(stoa.supportsInterface, (type(IDiamondLoupe).interfaceId)));
        _ask(diamond, abi.encodeCall(stoa.initHasRun, (keccak256(vm.getDeployedCode("StoaInit")))));
        address[5] memory accounts = [operator, guardian, alice, bob, carol];
        for (uint256 i; i < accounts.length; ++i) {
            _ask(diamond, abi.encodeCall(stoa.hasRole, (OPERATOR_ROLE, accounts[i])));
            _ask(diamond, abi.encodeCall(stoa.hasRole, (GUARDIAN_ROLE, accounts[i])));
            _ask(diamond, abi.encodeCall(stoa.holdingsOf, (accounts[i], 1, 0, 0)));
        }
    }

    function _askSeason(uint256 seasonId) private {
        address season = stoa.seasonAddress(seasonId);
        _ask(address(stoa), abi.encodeCall(stoa.seasonAddress, (seasonId)));
        _ask(address(stoa), abi.encodeCall(stoa.seasonIdOf, (season)));
        _ask(season, abi.encodeCall(IMetadata.name, ()));
        _ask(season, abi.encodeCall(IMetadata.symbol, ()));
        _ask(season, abi.encodeCall(IMetadata.contractURI, ()));
        _ask(season, abi.encodeCall(IMetadata.uri, (299)));
        _ask(season, abi.encodeCall(IMetadata.royaltyInfo, (1, 1 ether)));
        _ask(season, abi.encodeCall(IMintInfo.eip712Domain, ()));
        _ask(season, abi.encodeCall(IERC165.supportsInterface, (type(IERC1155).interfaceId)));
        _ask(season, abi.encodeCall(ITransfers.isApprovedForAll, (alice, bob)));

        address[] memory accounts = people(alice, bob, carol);
        uint256[6] memory ids = [uint256(0), 1, 2, 127, 299, 65_536];
        for (uint256 i; i < accounts.length; ++i) {
            _ask(season, abi.encodeCall(IBalances.tokensOf, (accounts[i])));
            for (uint256 j; j < ids.length; ++j) {
                _ask(season, abi.encodeCall(IBalances.balanceOf, (accounts[i], ids[j])));
                _ask(season, abi.encodeCall(IMintInfo.hasMinted, (accounts[i], ids[j])));
            }
        }
    }

    function _ask(address target, bytes memory question) private {
        (bool success, bytes memory answer) = target.staticcall(question);
        require(success, "a read failed");
        targets.push(target);
        questions.push(question);
        answers.push(answer);
    }
}
