// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC4906} from "@openzeppelin/contracts/interfaces/IERC4906.sol";
import {CommonBase} from "forge-std/Base.sol";
import {Vm} from "forge-std/Vm.sol";
import {ISeasonEvents} from "../../../src/interfaces/ISeasonEvents.sol";
import {IStoa} from "../../../src/interfaces/IStoa.sol";
import {IOnchainModule} from "../../../src/modules/onchain/IOnchainModule.sol";
import {IOnchainSeason} from "../../../src/modules/onchain/IOnchainSeason.sol";
import {Samples} from "./Samples.sol";

/// @title Random calls on three seasons on chain, and a model of what they should do
/// @dev Season 1 is ERC-1155, 2 is unique and 3 is editions. Id 4 exists in none of them.
contract OnchainHandler is CommonBase {
    struct Token {
        address holder;
        uint256 level;
        uint256 chosen;
        bytes32 announced;
    }

    uint256 private constant SIGNER_KEY = 0x5704;

    IStoa private immutable STOA;
    Samples private immutable SAMPLES;
    address[2] private holders;
    bytes32[2] private contents;
    uint256 private draws;

    mapping(uint256 seasonId => mapping(uint256 id => Token)) public tokens;
    mapping(uint256 seasonId => uint256) public contentIndex;
    mapping(uint256 seasonId => bool) public frozen;
    mapping(string property => uint256) public breaches;
    bool private paused;

    constructor(IStoa stoa, Samples samples, address[2] memory holders_, bytes32[2] memory contents_) {
        (STOA, SAMPLES, holders, contents) = (stoa, samples, holders_, contents_);
        for (uint256 i; i < 9; ++i) {
            tokens[i / 3 + 1][i % 3 + 1] = Token(holders_[0], 1, 0, 0);
        }
    }

    function raise(uint256 seed) external {
        (uint256 seasonId, uint256 id, address season) = _pick(seed);
        Token storage token = tokens[seasonId][id];
        uint256 level = token.level + _draw(seed, 3);
        bool isSigned = _draw(seed, 5) != 0;
        bytes memory signature = SAMPLES.sign(SIGNER_KEY, season, isSigned ? id : id + 1, level, block.timestamp);
        bool allowed = _isOpen(token) && !frozen[seasonId] && isSigned && level > token.level;
        bytes memory call = abi.encodeCall(IOnchainSeason.raiseLevel, (id, level, block.timestamp, signature));
        if (_try("O1", address(this), season, call, allowed)) {
            token.level = level;
            _expectNews(seasonId, id);
        }
    }

    function choose(uint256 seed) external {
        (uint256 seasonId, uint256 id, address season) = _pick(seed);
        Token storage token = tokens[seasonId][id];
        (address caller, uint256 level) = (holders[_draw(seed, 2)], _draw(seed, token.level + 2));
        bool allowed = _isOpen(token) && seasonId != 1 && caller == token.holder && level <= token.level;
        if (_try("O2", caller, season, abi.encodeCall(IOnchainSeason.showLevel, (id, level)), allowed)) {
            token.chosen = level == token.level ? 0 : level;
            _expectNews(seasonId, id);
        }
    }

    function move(uint256 seed) external {
        (uint256 seasonId, uint256 id, address season) = _pick(seed);
        Token storage token = tokens[seasonId][id];
        if (seasonId == 1 || token.holder == address(0)) return;
        address to = _draw(seed, 12) == 0 ? address(0) : holders[_draw(seed, 2)];
        bytes memory call = to == address(0)
            ? abi.encodeWithSignature("burn(uint256)", id)
            : abi.encodeWithSignature("transferFrom(address,address,uint256)", token.holder, to, id);
        if (_try("O3", token.holder, season, call, !paused)) token.holder = to;
    }

    function replaceContent(uint256 seed) external {
        (uint256 seasonId,,) = _pick(seed);
        (uint256 index, bool isOwner) = (_draw(seed, 2), _draw(seed, 2) == 0);
        address caller = isOwner ? STOA.owner() : holders[0];
        bool allowed = isOwner && !frozen[seasonId];
        // Half of the time the season is taken off the chain first.
        if (index == 0) {
            _try("O5", caller, address(STOA), abi.encodeCall(STOA.setBaseURI, (seasonId, "ar://x/")), allowed);
        }
        bytes memory call = abi.encodeCall(IOnchainModule.setContent, (seasonId, contents[index]));
        if (!_try("O5", caller, address(STOA), call, allowed)) return;
        contentIndex[seasonId] = index;
        if (seasonId != 1) return;
        for (uint256 id = 1; id <= 3; ++id) {
            _try("O4", holders[1], address(STOA), abi.encodeCall(STOA.announceURIs, (1, id, id)), true);
            _expectNews(1, id);
        }
    }

    function disturb(uint256 seed) external {
        (uint256 seasonId,,) = _pick(seed);
        IOnchainModule(address(STOA)).storeChunk(abi.encode(_draw(seed, 4)));
        uint256 choice = _draw(seed, 40);
        vm.startPrank(STOA.owner());
        if (paused) STOA.unpause();
        else if (choice < 6) STOA.pause();
        else if (choice > 6) STOA.setCurrentSeason(seasonId);
        else if (!frozen[seasonId]) STOA.freezeMetadata(seasonId);
        vm.stopPrank();
        if (!paused && choice == 6) frozen[seasonId] = true;
        paused = !paused && choice < 6;
    }

    function _try(string memory property, address caller, address target, bytes memory call, bool allowed)
        private
        returns (bool success)
    {
        vm.recordLogs();
        vm.prank(caller);
        (success,) = target.call(call);
        if (success != allowed) ++breaches[property];
    }

    /// @dev The last call's last event must be the season's, for this token.
    function _expectNews(uint256 seasonId, uint256 id) private {
        Vm.Log[] memory logs = vm.getRecordedLogs();
        Vm.Log memory log = logs[logs.length - 1];
        bool isRight = seasonId == 1
            ? log.topics[0] == ISeasonEvents.URI.selector && uint256(log.topics[1]) == id
            : log.topics[0] == IERC4906.MetadataUpdate.selector && abi.decode(log.data, (uint256)) == id;
        if (!isRight || log.emitter != STOA.seasonAddress(seasonId)) ++breaches["O4"];
        if (seasonId == 1) tokens[1][id].announced = keccak256(log.data);
    }

    function _pick(uint256 seed) private returns (uint256 seasonId, uint256 id, address season) {
        seasonId = _draw(seed, 3) + 1;
        return (seasonId, _draw(seed, 4) + 1, STOA.seasonAddress(seasonId));
    }

    function _draw(uint256 seed, uint256 bound) private returns (uint256) {
        return uint256(keccak256(abi.encode(seed, ++draws))) % bound;
    }

    function _isOpen(Token storage token) private view returns (bool) {
        return token.holder != address(0) && !paused;
    }
}
