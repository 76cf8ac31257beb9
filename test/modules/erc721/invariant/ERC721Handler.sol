// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {CommonBase} from "forge-std/Base.sol";
import {Vm} from "forge-std/Vm.sol";
import {IMint} from "../../../../src/interfaces/IMint.sol";
import {IStoa} from "../../../../src/interfaces/IStoa.sol";
import {MintStatus} from "../../../../src/interfaces/SeasonTypes.sol";
import {IBridgeModule} from "../../../../src/modules/bridge/IBridgeModule.sol";
import {IMirror} from "../../../../src/modules/bridge/IMirror.sol";
import {IERC721Season} from "../../../../src/modules/erc721/IERC721Season.sol";
import {list, people} from "../../../utils/Lists.sol";
import {ReferenceERC721} from "./ReferenceERC721.sol";

/// @title Random calls on a season of each kind and on its twin from OpenZeppelin
/// @dev Season 1 is unique, 2 has editions, and 3 is a mirror. The first two have ids 1 to 300, with a set from 250 on.
/// A call that does not end as the twin's or the model's does is counted under the invariant that it breaks.
contract ERC721Handler is CommonBase {
    IStoa private immutable STOA;
    address[] public accounts;
    mapping(uint256 seasonId => ReferenceERC721) public twins;
    mapping(string invariant => uint256) public breaches;

    mapping(uint256 seasonId => mapping(address => mapping(uint256 id => bool))) private hasMinted;
    mapping(uint256 seasonId => mapping(address => bool)) private hasUsedSet;
    mapping(uint256 id => bool) public taken;
    mapping(uint256 tokenId => uint256) public originals;
    mapping(uint256 tokenId => string) public uris;
    uint256 private editions;
    address public minter;
    bool private paused;
    bytes32 private entropy;

    constructor(IStoa stoa, address[] memory actors, address firstMinter) {
        (STOA, accounts, minter) = (stoa, actors, firstMinter);
        for (uint256 seasonId = 1; seasonId <= 3; ++seasonId) {
            twins[seasonId] = ReferenceERC721(vm.deployCode("ReferenceERC721.sol"));
        }
    }

    function mint(uint256 seed) external {
        _stir(seed);
        uint256 seasonId = 1 + _draw(2);
        vm.prank(STOA.owner());
        STOA.setCurrentSeason(seasonId);
        address to = _account();
        for (uint256 left = 1 + _draw(3); left > 0; --left) {
            // Around the ends of both kinds of page.
            _mint(seasonId, to, _draw(2) == 0 ? 120 + _draw(16) : 1 + _draw(300));
        }
    }

    function mintInMirror(uint256 seed) external {
        _stir(seed);
        (address caller, address to) = (_draw(5) == 0 ? _account() : minter, _account());
        uint256 id = _draw(2) == 0 ? _draw(20) : type(uint256).max - _draw(20);
        string memory uri = vm.toString(_draw(1 << (8 * _draw(30))));
        address mirror = STOA.seasonAddress(3);
        vm.prank(caller);
        (bool success,) = mirror.call(abi.encodeCall(IMirror.mint, (to, id, uri)));

        bool expected = caller == minter && !paused;
        if (expected) (expected,) = address(twins[3]).call(abi.encodeCall(ReferenceERC721.mint, (to, id)));
        if (success != expected) ++breaches["B1"];
        if (expected) uris[id] = uri;
    }

    function move(uint256 seed) external {
        _stir(seed);
        for (uint256 round; round < 4; ++round) {
            uint256 seasonId = 1 + _draw(3);
            ReferenceERC721 twin = twins[seasonId];
            uint256 supply = twin.totalSupply();
            (uint256 id, address holder) = (_draw(20), _account());
            if (supply != 0 && _draw(10) != 0) holder = twin.ownerOf(id = twin.tokenByIndex(_draw(supply)));
            uint256 choice = _draw(6);
            _compare(seasonId, _draw(2) == 0 ? holder : _account(), _callOf(choice, holder, id), paused && choice < 4);
        }
    }

    function govern(uint256 seed) external {
        _stir(seed);
        vm.startPrank(STOA.owner());
        if (paused) STOA.unpause();
        paused = _draw(8) == 0;
        if (paused) STOA.pause();
        IBridgeModule(address(STOA)).setMirrorMinter(3, minter = _account());
        vm.stopPrank();
    }

    function _mint(uint256 seasonId, address to, uint256 id) private {
        IERC721Season season = IERC721Season(STOA.seasonAddress(seasonId));
        MintStatus status = _status(seasonId, to, id);
        if (season.mintStatus(to, id) != status) ++breaches["E2"];

        bool success;
        if (paused || _draw(2) == 0) {
            vm.prank(to);
            (success,) = address(season).call(abi.encodeCall(IMint.mint, (list(id))));
        } else {
            vm.prank(STOA.owner());
            success = uint8(STOA.airdrop(seasonId, people(to), list(id))[0]) == 0;
        }
        if (success != (status == MintStatus.Mintable)) ++breaches["E2"];
        if (!success) return;

        hasMinted[seasonId][to][id] = true;
        if (id >= 250) hasUsedSet[seasonId][to] = true;
        if (seasonId == 1) taken[id] = true;
        else originals[++editions] = id;
        twins[seasonId].mint(to, seasonId == 1 ? id : editions);
    }

    function _compare(uint256 seasonId, address caller, bytes memory call, bool isStopped) private {
        bytes32 ours = _outcome(STOA.seasonAddress(seasonId), caller, call);
        bytes32 expected = isStopped
            ? keccak256(abi.encode(false, abi.encodeWithSignature("SystemPaused()")))
            : _outcome(address(twins[seasonId]), caller, call);
        if (ours != expected) ++breaches["E1"];
    }

    /// @dev A hash of the call's success, its answer and the events that `token` emitted.
    function _outcome(address token, address caller, bytes memory call) private returns (bytes32 hash) {
        vm.recordLogs();
        vm.prank(caller);
        (bool success, bytes memory answer) = token.call(call);
        hash = keccak256(abi.encode(success, answer));
        Vm.Log[] memory logs = vm.getRecordedLogs();
        for (uint256 i; success && i < logs.length; ++i) {
            hash = keccak256(abi.encode(hash, logs[i].emitter == token, logs[i].topics, logs[i].data));
        }
    }

    function _callOf(uint256 choice, address holder, uint256 id) private returns (bytes memory) {
        address from = _draw(10) == 0 ? _account() : holder;
        address to = _draw(12) == 0 ? address(0) : _account();
        if (choice == 0) return abi.encodeCall(IERC721.transferFrom, (from, to, id));
        if (choice == 1) return abi.encodeWithSignature("safeTransferFrom(address,address,uint256)", from, to, id);
        if (choice == 2) {
            return abi.encodeWithSignature("safeTransferFrom(address,address,uint256,bytes)", from, to, id, "note");
        }
        if (choice == 3) return abi.encodeCall(ReferenceERC721.burn, (id));
        if (choice == 4) return abi.encodeCall(IERC721.approve, (to, id));
        return abi.encodeCall(IERC721.setApprovalForAll, (to, _draw(3) == 0));
    }

    function _stir(uint256 seed) private {
        entropy = keccak256(abi.encode(entropy, seed));
    }

    function _draw(uint256 count) private returns (uint256) {
        _stir(0);
        return uint256(entropy) % count;
    }

    function _account() private returns (address) {
        return accounts[_draw(accounts.length)];
    }

    function _status(uint256 seasonId, address to, uint256 id) private view returns (MintStatus) {
        if (paused) return MintStatus.Paused;
        if (hasMinted[seasonId][to][id]) return MintStatus.AlreadyMinted;
        if (id >= 250 && hasUsedSet[seasonId][to]) return MintStatus.SetAlreadyMinted;
        return seasonId == 1 && taken[id] ? MintStatus.TokenTaken : MintStatus.Mintable;
    }
}
