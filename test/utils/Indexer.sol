// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import {Vm} from "forge-std/Vm.sol";
import {IAirdrop} from "../../src/interfaces/IAirdrop.sol";
import {IDiamondCut} from "../../src/interfaces/IDiamondCut.sol";
import {IMetadataAdmin} from "../../src/interfaces/IMetadataAdmin.sol";
import {IOwnership} from "../../src/interfaces/IOwnership.sol";
import {IPause} from "../../src/interfaces/IPause.sol";
import {IRoles} from "../../src/interfaces/IRoles.sol";
import {ISeasonAdmin} from "../../src/interfaces/ISeasonAdmin.sol";
import {ISeasonEvents} from "../../src/interfaces/ISeasonEvents.sol";
import {ISeasonFactory} from "../../src/interfaces/ISeasonFactory.sol";
import {SeasonInfo, SeasonKind, SeasonSettings} from "../../src/interfaces/SeasonTypes.sol";

/// @title Rebuilds a diamond's state from its logs alone
/// @dev It never calls the diamond or a season. A log that it does not know is an error.
contract Indexer {
    address public diamond;
    address public owner;
    address public pendingOwner;
    bool public paused;
    uint256 public cutCount;
    uint256 public seasonCount;
    uint256 public currentSeason;
    address public implementation;
    mapping(bytes4 selector => address) public facetOf;
    mapping(bytes32 role => mapping(address => bool)) public hasRole;
    mapping(address season => uint256) public seasonIdOf;
    mapping(uint256 seasonId => mapping(address => mapping(uint256 id => uint256))) public balanceOf;
    mapping(uint256 seasonId => mapping(address => mapping(uint256 id => bool))) public hasMinted;
    mapping(uint256 seasonId => mapping(address => mapping(address operator => bool))) public isApprovedForAll;
    mapping(uint256 seasonId => mapping(uint256 id => bytes32)) public announcedUriHash;

    mapping(uint256 seasonId => SeasonInfo) internal seasons;

    error UnknownLog(address emitter, bytes32 topic);

    constructor(address diamond_) {
        diamond = diamond_;
    }

    function ingest(Vm.Log[] calldata logs) external {
        for (uint256 i; i < logs.length; ++i) {
            if (logs[i].emitter != diamond) _tokenLog(logs[i]);
            else if (!_seasonLog(logs[i])) _governanceLog(logs[i]);
        }
    }

    /// @notice A `SeasonInfo`, ABI-encoded.
    function encodedSeason(uint256 seasonId) external view returns (bytes memory) {
        return abi.encode(seasons[seasonId]);
    }

    function _transfer(uint256 seasonId, address, address from, address to, uint256 id, uint256 value)
        internal
        virtual
    {
        if (from == address(0)) hasMinted[seasonId][to][id] = true;
        else balanceOf[seasonId][from][id] -= value;
        if (to != address(0)) balanceOf[seasonId][to][id] += value;
    }

    function _tokenLog(Vm.Log calldata log) private {
        uint256 seasonId = seasonIdOf[log.emitter];
        bytes32 topic = log.topics[0];
        if (seasonId == 0) revert UnknownLog(log.emitter, topic);

        if (topic == IERC1155.TransferSingle.selector) {
            (uint256 id, uint256 value) = abi.decode(log.data, (uint256, uint256));
            _transfer(seasonId, _address(log, 1), _address(log, 2), _address(log, 3), id, value);
        } else if (topic == IERC1155.TransferBatch.selector) {
            (uint256[] memory ids, uint256[] memory values) = abi.decode(log.data, (uint256[], uint256[]));
            for (uint256 i; i < ids.length; ++i) {
                _transfer(seasonId, _address(log, 1), _address(log, 2), _address(log, 3), ids[i], values[i]);
            }
        } else if (topic == IERC1155.ApprovalForAll.selector) {
            isApprovedForAll[seasonId][_address(log, 1)][_address(log, 2)] = abi.decode(log.data, (bool));
        } else if (topic == IERC1155.URI.selector) {
            announcedUriHash[seasonId][uint256(log.topics[1])] = keccak256(abi.decode(log.data, (bytes)));
        } else if (topic != ISeasonEvents.ContractURIUpdated.selector) {
            revert UnknownLog(log.emitter, topic);
        }
    }

    function _seasonLog(Vm.Log calldata log) private returns (bool known) {
        if (log.topics.length == 1) return false;
        bytes32 topic = log.topics[0];
        SeasonInfo storage info = seasons[uint256(log.topics[1])];
        SeasonSettings storage settings = info.settings;

        if (topic == ISeasonFactory.SeasonCreated.selector) {
            _created(log);
        } else if (topic == ISeasonAdmin.CurrentSeasonChanged.selector) {
            currentSeason = info.seasonId;
        } else if (topic == ISeasonAdmin.SeasonClosed.selector) {
            info.closed = true;
        } else if (topic == IMetadataAdmin.MetadataFrozen.selector) {
            info.frozen = true;
        } else if (topic == IMetadataAdmin.BaseURIChanged.selector) {
            settings.baseUri = abi.decode(log.data, (string));
        } else if (topic == ISeasonAdmin.SignerChanged.selector) {
            settings.signer = abi.decode(log.data, (address));
        } else if (topic == ISeasonAdmin.AllowlistRootChanged.selector) {
            settings.allowlistRoot = bytes32(log.data);
        } else if (topic == ISeasonAdmin.MintWindowChanged.selector) {
            (settings.opens, settings.closes) = abi.decode(log.data, (uint64, uint64));
        } else if (topic == ISeasonAdmin.RoyaltyChanged.selector) {
            (settings.royaltyReceiver, settings.royaltyBps) = abi.decode(log.data, (address, uint16));
        } else {
            return topic == IAirdrop.AirdropSkipped.selector || topic == IAirdrop.BatchSkipped.selector;
        }
        return true;
    }

    function _created(Vm.Log calldata log) private {
        SeasonInfo storage info = seasons[seasonCount = uint256(log.topics[1])];
        (info.seasonId, info.season) = (seasonCount, _address(log, 2));
        seasonIdOf[info.season] = seasonCount;

        (SeasonKind kind, SeasonSettings memory from) = abi.decode(log.data, (SeasonKind, SeasonSettings));
        info.kind = kind;
        // Solidity cannot copy a struct that holds an array of structs to storage in one step.
        SeasonSettings storage to = info.settings;
        (to.name, to.symbol, to.baseUri) = (from.name, from.symbol, from.baseUri);
        (to.firstId, to.tokenCount, to.transferable) = (from.firstId, from.tokenCount, from.transferable);
        (to.rule, to.signer, to.allowlistRoot) = (from.rule, from.signer, from.allowlistRoot);
        (to.opens, to.closes) = (from.opens, from.closes);
        (to.royaltyReceiver, to.royaltyBps) = (from.royaltyReceiver, from.royaltyBps);
        for (uint256 i; i < from.sets.length; ++i) {
            to.sets.push(from.sets[i]);
        }
    }

    function _governanceLog(Vm.Log calldata log) private {
        bytes32 topic = log.topics[0];
        if (topic == IDiamondCut.DiamondCut.selector) {
            _cut(abi.decode(log.data, (IDiamondCut.FacetCut[])));
        } else if (topic == IOwnership.OwnershipTransferStarted.selector) {
            pendingOwner = _address(log, 2);
        } else if (topic == IOwnership.OwnershipTransferred.selector) {
            (owner, pendingOwner) = (_address(log, 2), address(0));
        } else if (topic == IRoles.RoleGranted.selector) {
            hasRole[log.topics[1]][_address(log, 2)] = true;
        } else if (topic == IRoles.RoleRevoked.selector) {
            hasRole[log.topics[1]][_address(log, 2)] = false;
        } else if (topic == IPause.Paused.selector) {
            paused = true;
        } else if (topic == IPause.Unpaused.selector) {
            paused = false;
        } else if (topic == ISeasonFactory.SeasonImplementationSet.selector) {
            implementation = abi.decode(log.data, (address));
        } else {
            revert UnknownLog(log.emitter, topic);
        }
    }

    function _cut(IDiamondCut.FacetCut[] memory cuts) private {
        ++cutCount;
        for (uint256 i; i < cuts.length; ++i) {
            for (uint256 j; j < cuts[i].functionSelectors.length; ++j) {
                facetOf[cuts[i].functionSelectors[j]] = cuts[i].facetAddress;
            }
        }
    }

    function _address(Vm.Log calldata log, uint256 index) private pure returns (address) {
        return address(uint160(uint256(log.topics[index])));
    }
}
