// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import {Vm} from "forge-std/Vm.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {ISeasonErrors} from "../../src/interfaces/ISeasonErrors.sol";
import {ISeasonEvents} from "../../src/interfaces/ISeasonEvents.sol";
import {MintRule} from "../../src/interfaces/SeasonTypes.sol";
import {list, people} from "../utils/Lists.sol";
import {Permits} from "../utils/Permits.sol";
import {Slots} from "../utils/Slots.sol";
import {StoaTest} from "../utils/StoaTest.sol";

/// @title A season of a kind or a rule that a later cut brought, served by today's facets
contract LaterSeasonsTest is StoaTest {
    uint256 private constant KIND = 7;
    uint256 private constant RULE = 10;

    ISeason private season;

    function setUp() public override {
        super.setUp();
        season = _create(MintRule.Voucher);
        vm.prank(operator);
        stoa.airdrop(1, people(alice), list(1));
    }

    function test_BothAreListedByTheirNumbers() public {
        bytes memory one = _read(abi.encodeCall(stoa.getSeason, (1)));
        bytes memory all = _read(abi.encodeCall(stoa.getSeasons, (1, 0)));
        _changeKind();
        _changeRule();

        // The last bytes of the words that hold the kind and the rule. A list has two more words before them.
        (one[4 * 32 - 1], one[13 * 32 - 1]) = (bytes1(uint8(KIND)), bytes1(uint8(RULE)));
        (all[6 * 32 - 1], all[15 * 32 - 1]) = (bytes1(uint8(KIND)), bytes1(uint8(RULE)));
        assertEq(_read(abi.encodeCall(stoa.getSeason, (1))), one);
        assertEq(_read(abi.encodeCall(stoa.getSeasons, (1, 0))), all);
    }

    function test_AKindClaimsItsOwnInterfaces() public {
        _changeKind();
        bytes4 later = 0x80ac58cd;
        _set(Slots.entry(Slots.entry(Slots.SEASONS + 4, KIND), uint256(bytes32(later))), 1);

        assertTrue(season.supportsInterface(later));
        assertFalse(season.supportsInterface(type(IERC1155).interfaceId));
    }

    function test_RevertWhen_AnotherKindIsTakenForERC1155() public {
        _changeKind();
        bytes memory voucher = Permits.voucher(SIGNER_KEY, season, bob, list(1), DEADLINE);
        bytes memory batch = Permits.batch(SIGNER_KEY, season, people(bob), list(1), DEADLINE);
        bytes[10] memory calls = [
            abi.encodeCall(season.mintWithVoucher, (bob, list(1), DEADLINE, voucher)),
            abi.encodeCall(season.mintBatchWithVoucher, (people(bob), list(1), DEADLINE, batch)),
            abi.encodeCall(season.mintStatus, (bob, 1)),
            abi.encodeCall(season.safeTransferFrom, (alice, bob, 1, 1, "")),
            abi.encodeCall(season.safeBatchTransferFrom, (alice, bob, list(1), list(1), "")),
            abi.encodeCall(season.burn, (alice, 1, 1)),
            abi.encodeCall(season.burnBatch, (alice, list(1), list(1))),
            abi.encodeCall(season.balanceOf, (alice, 1)),
            abi.encodeCall(season.balanceOfBatch, (people(alice), list(1))),
            abi.encodeCall(season.tokensOf, (alice))
        ];
        bytes memory reason = abi.encodePacked(ISeasonErrors.WrongSeasonKind.selector);
        vm.startPrank(alice);
        for (uint256 i; i < calls.length; ++i) {
            _assertReverts(address(season), calls[i], reason);
        }
        vm.startPrank(operator);
        _assertReverts(address(stoa), abi.encodeCall(stoa.airdrop, (1, people(bob), list(1))), reason);
        _assertReverts(address(stoa), abi.encodeCall(stoa.announceURIs, (1, 1, 1)), reason);
    }

    function test_AnotherKindIsRunLikeAnyOtherSeason() public {
        _changeKind();
        _pause();
        vm.startPrank(operator);
        stoa.setSigner(1, bob);
        stoa.closeSeason(1);
        vm.recordLogs();
        stoa.setBaseURI(1, "ipfs://moved/");

        Vm.Log[] memory logs = vm.getRecordedLogs();
        assertEq(logs[logs.length - 1].topics[0], ISeasonEvents.ContractURIUpdated.selector, "it emitted URI");
        assertEq(season.tokenURI(1), "ipfs://moved/1.json");
    }

    function test_RevertWhen_AnotherRuleIsTakenForOneOfOurs() public {
        _changeRule();
        bytes4 refusal = ISeasonErrors.WrongMintRule.selector;
        _assertReverts(
            address(season),
            abi.encodeCall(season.mint, (list(2))),
            abi.encodeWithSelector(refusal, RULE, MintRule.Open)
        );
        vm.prank(operator);
        _assertReverts(
            address(stoa),
            abi.encodeCall(stoa.setSigner, (1, bob)),
            abi.encodeWithSelector(refusal, RULE, MintRule.Voucher)
        );
    }

    function test_TokensStillMoveUnderAnotherRule() public {
        _changeRule();
        _send(season, alice, bob, 1, 1);
        assertEq(season.balanceOf(bob, 1), 1);
    }

    function _changeKind() private {
        _set(Slots.season(address(season)), 1 << 252);
        _set(Slots.season(address(season)) + 1, KIND << 32);
    }

    function _changeRule() private {
        _set(Slots.season(address(season)), RULE << 240);
    }

    function _set(uint256 slot, uint256 bits) private {
        vm.store(address(stoa), bytes32(slot), vm.load(address(stoa), bytes32(slot)) | bytes32(bits));
    }

    function _read(bytes memory call) private view returns (bytes memory answer) {
        bool success;
        (success, answer) = address(stoa).staticcall(call);
        assertTrue(success);
    }
}
