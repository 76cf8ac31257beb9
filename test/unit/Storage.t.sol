// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import {IERC165} from "@openzeppelin/contracts/utils/introspection/IERC165.sol";
import {Vm} from "forge-std/Vm.sol";
import {GUARDIAN_ROLE, OPERATOR_ROLE} from "../../src/interfaces/IRoles.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {MintRule, SeasonKind, SeasonSettings} from "../../src/interfaces/SeasonTypes.sol";
import {list, twoSets} from "../utils/Lists.sol";
import {Slots} from "../utils/Slots.sol";
import {StoaTest} from "../utils/StoaTest.sol";

/// @title Raw slots, against the getters and the storage map in docs/security.md
contract StorageTest is StoaTest {
    ISeason private season;

    function setUp() public override {
        super.setUp();
        _create(MintRule.Allowlist);
        season = _create(MintRule.Open);
    }

    function test_ComposesFourNamespaces() public {
        vm.prank(owner);
        stoa.transferOwnership(alice);

        assertEq(_load(uint256(keccak256("erc173.owner"))), uint160(stoa.owner()));
        assertEq(_load(uint256(keccak256("erc173.owner.pending"))), uint160(stoa.pendingOwner()));
        assertEq(_load(Slots.entry(uint256(keccak256("erc165")), uint256(bytes32(type(IERC165).interfaceId)))), 1);
        uint256 roles = Slots.entry(uint256(keccak256("compose.accesscontrol")), uint160(operator));
        assertEq(_load(Slots.entry(roles, uint256(OPERATOR_ROLE))), 1);
        assertEq(_load(Slots.entry(roles, uint256(GUARDIAN_ROLE))), 0);
    }

    function test_Routing() public {
        uint256 count = _load(Slots.DIAMOND + 1);
        uint256 firstWord = uint256(keccak256(abi.encode(Slots.DIAMOND + 1)));
        assertGt(count, 0);
        for (uint256 i; i < count; ++i) {
            bytes4 selector = bytes4(uint32(_load(firstWord + i / 8) >> (32 * (i % 8))));
            uint256 route = _load(Slots.entry(Slots.DIAMOND, uint256(bytes32(selector))));
            assertEq(route, (i << 160) | uint160(stoa.facetAddress(selector)));
        }
        assertEq(_load(Slots.entry(Slots.DIAMOND + 2, uint256(vm.deployCode("StoaInit").codehash))), 1);
        assertEq(_load(Slots.DIAMOND + 3), stoa.cutCount());
    }

    function test_TheListOfSeasons() public {
        _pause();
        assertEq(bytes32(_load(Slots.SEASONS)), bytes32(abi.encodePacked(uint56(0), true, uint32(2), season)));
        assertEq(_load(Slots.entry(Slots.SEASONS + 2, 2)), uint160(stoa.seasonAddress(2)));
        assertEq(_load(Slots.entry(Slots.SEASONS + 3, 0)), uint160(stoa.seasonImplementation(SeasonKind.ERC1155)));
        uint256 interfaces = Slots.entry(Slots.SEASONS + 4, 0);
        assertEq(_load(Slots.entry(interfaces, uint256(bytes32(type(IERC1155).interfaceId)))), 1);
        assertEq(_load(Slots.season(address(0))), 0, "the zero address has a gate");
    }

    /// @dev A word is written here as the EVM shows it, so its last field comes first.
    function test_ASeason() public {
        vm.warp(15);
        SeasonSettings memory settings = _settings(MintRule.Voucher);
        (settings.opens, settings.closes, settings.sets) = (11, 22, twoSets(3, 4, 50, 60));
        (settings.royaltyReceiver, settings.royaltyBps) = (carol, 250);
        settings.baseUri = "ipfs://0123456789abcdefghijklmnopqrstuvwxyzABCDEFGH/";
        uint256 slot = Slots.season(address(_create(settings)));
        vm.prank(operator);
        stoa.freezeMetadata(3);

        assertEq(
            _word(slot), abi.encodePacked(uint8(0x0f), MintRule.Voucher, uint16(299), uint32(22), uint32(11), signer)
        );
        bytes memory lengths = abi.encodePacked(true, uint16(44), uint8(3), uint8(6));
        assertEq(
            _word(slot + 1),
            abi.encodePacked("SpringSPR012345678", lengths, uint16(2), true, false, uint8(0), uint32(3))
        );
        assertEq(_word(Slots.entry(slot + 2, 0)), "9abcdefghijklmnopqrstuvwxyzABCDE");
        assertEq(_word(Slots.entry(slot + 2, 1)), abi.encode(bytes32("FGH")));
        assertEq(_word(slot + 3), abi.encodePacked(uint192(0), uint16(59), uint16(49), uint16(3), uint16(2)));
        assertEq(_word(slot + 36), abi.encodePacked(uint80(0), uint16(250), carol));
        assertEq(_word(Slots.season(stoa.seasonAddress(1)) + 35), abi.encode(stoa.getSeason(1).settings.allowlistRoot));
    }

    function test_FlagsAreClearWhereTheyDoNotApply() public {
        SeasonSettings memory settings = _settings(MintRule.Open);
        (settings.firstId, settings.transferable) = (0, false);
        uint256 slot = Slots.season(address(_create(settings)));
        assertEq(_load(slot) >> 248, 0x08);
        vm.prank(operator);
        stoa.closeSeason(3);
        assertEq(_load(slot) >> 248, 0);
    }

    function test_TheLedger() public {
        SeasonSettings memory settings = _settings(MintRule.Open);
        settings.sets = twoSets(1, 2, 130, 131);
        season = _create(settings);
        uint256 slot = Slots.account(address(season), alice);
        uint256 page = Slots.entry(slot, 1);
        uint256 surplus = Slots.entry(slot + 2, 130);

        _mint(season, alice, list(130));
        assertEq(list(_load(page), _load(slot + 1), _load(surplus)), list((1 << 3) | (1 << 131), 2, 0));
        _mint(season, bob, list(130));
        _send(season, bob, alice, 130, 1);
        assertEq(list(_load(page), _load(surplus)), list((1 << 3) | (1 << 131) | (1 << 255), 1));
        _send(season, alice, bob, 130, 2);
        assertEq(list(_load(page), _load(surplus)), list((1 << 3) | (1 << 255), 0));

        vm.prank(alice);
        season.setApprovalForAll(bob, true);
        assertEq(_load(Slots.entry(slot + 3, uint160(bob))), 1);
    }

    function test_AMintWritesOneWordAndATransferTwo() public {
        vm.record();
        _mint(season, alice, list(7));
        (, bytes32[] memory writes) = vm.accesses(address(stoa));
        assertEq(abi.encodePacked(writes), abi.encode(Slots.entry(Slots.account(address(season), alice), 0)));

        vm.record();
        _send(season, alice, bob, 7, 1);
        (, writes) = vm.accesses(address(stoa));
        assertEq(writes.length, 2);
    }

    function test_EachNamespaceIsDeclaredOnceAndSitsAtItsOwnHash() public view {
        Vm.DirEntry[] memory files = vm.readDir("src", 3);
        string memory seen = " ";
        for (uint256 i; i < files.length; ++i) {
            if (files[i].isDir) continue;
            string memory source = vm.readFile(files[i].path);
            string[] memory parts = vm.split(source, "@custom:storage-location erc8042:");
            for (uint256 j = 1; j < parts.length; ++j) {
                string memory id = vm.split(parts[j], "\n")[0];
                assertEq(vm.indexOf(seen, string.concat(" ", id, " ")), type(uint256).max, id);
                assertNotEq(vm.indexOf(source, string.concat('keccak256("', id, '")')), type(uint256).max, id);
                seen = string.concat(seen, id, " ");
            }
        }
        assertNotEq(seen, " ", "no namespace was found");
    }

    function _load(uint256 slot) private view returns (uint256) {
        return uint256(vm.load(address(stoa), bytes32(slot)));
    }

    function _word(uint256 slot) private view returns (bytes memory) {
        return abi.encode(_load(slot));
    }
}
