// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IDiamondCut} from "../../src/interfaces/IDiamondCut.sol";
import {IMint} from "../../src/interfaces/IMint.sol";
import {ISeasonErrors} from "../../src/interfaces/ISeasonErrors.sol";
import {MintRule, MintStatus} from "../../src/interfaces/SeasonTypes.sol";

// What a prediction is when the call must succeed. Otherwise it is the selector of the error.
bytes4 constant OK = 0;

/// @notice The model's idea of a season. Where it has sets, they are ids 1 to 2 and, if it is large, 126 to 127.
struct SeasonModel {
    address location;
    MintRule rule;
    uint32 firstId;
    uint32 lastId;
    bool hasSets;
    bool transferable;
    bool closed;
    bool frozen;
    uint32 opens;
    uint32 closes;
    uint16 royaltyBps;
    uint32 uriVersion;
    address signer;
    bytes32 root;
}

/// @title What the diamond should hold, and what it should answer, in the plainest terms
/// @dev The handlers write to it once a call has succeeded. It never reads the diamond.
contract Model {
    address public owner;
    address public pendingOwner;
    bool public paused;
    /// @notice Whether the diamond runs this build, or else version 1.0.0.
    bool public upgraded;
    uint256 public current;
    uint256 public seasonCount;
    uint256 public cutCount = 1;
    mapping(bytes32 role => mapping(address => bool)) public hasRole;
    mapping(bytes4 selector => address) public facetOf;
    mapping(uint256 seasonId => mapping(address => mapping(uint256 id => uint256))) public balanceOf;
    mapping(uint256 seasonId => mapping(address => mapping(uint256 id => bool))) public hasMinted;
    mapping(uint256 seasonId => mapping(address => mapping(address operator => bool))) public approved;

    mapping(uint256 seasonId => SeasonModel) private seasons;

    function setOwners(address owner_, address pendingOwner_) external {
        (owner, pendingOwner) = (owner_, pendingOwner_);
    }

    function setRole(bytes32 role, address account, bool held) external {
        hasRole[role][account] = held;
    }

    function setPaused(bool paused_) external {
        paused = paused_;
    }

    function setUpgraded(bool upgraded_) external {
        upgraded = upgraded_;
    }

    function setCurrent(uint256 seasonId) external {
        current = seasonId;
    }

    function setSeason(uint256 seasonId, SeasonModel calldata model) external {
        seasons[seasonId] = model;
        if (seasonId > seasonCount) seasonCount = current = seasonId;
    }

    function setApproved(uint256 seasonId, address account, address operator, bool value) external {
        approved[seasonId][account][operator] = value;
    }

    function route(IDiamondCut.FacetCut[] calldata cuts, bool counted) external {
        if (counted) ++cutCount;
        for (uint256 i; i < cuts.length; ++i) {
            for (uint256 j; j < cuts[i].functionSelectors.length; ++j) {
                facetOf[cuts[i].functionSelectors[j]] = cuts[i].facetAddress;
            }
        }
    }

    function mint(uint256 seasonId, address account, uint256[] calldata ids) external {
        for (uint256 i; i < ids.length; ++i) {
            hasMinted[seasonId][account][ids[i]] = true;
            ++balanceOf[seasonId][account][ids[i]];
        }
    }

    function move(uint256 seasonId, address from, address to, uint256 id, uint256 value) external {
        balanceOf[seasonId][from][id] -= value;
        if (to != address(0)) balanceOf[seasonId][to][id] += value;
    }

    function season(uint256 seasonId) external view returns (SeasonModel memory) {
        return seasons[seasonId];
    }

    function may(address account, bytes32 role) external view returns (bool) {
        return account == owner || hasRole[role][account];
    }

    function status(uint256 seasonId, address account, uint256 id) external view returns (MintStatus result) {
        result = _seasonStatus(seasonId);
        if (result == MintStatus.Mintable) result = tokenStatus(seasonId, account, id);
    }

    /// @notice Why the season takes no mints now.
    function seasonError(uint256 seasonId) external view returns (bytes4) {
        return _errorFor(_seasonStatus(seasonId));
    }

    /// @notice Why the account's limits refuse these ids, of which there are at most two.
    function limitError(uint256 seasonId, address account, uint256[] calldata ids) external view returns (bytes4) {
        if (ids.length == 0) return IMint.NothingToMint.selector;
        bytes4 first = _errorFor(tokenStatus(seasonId, account, ids[0]));
        if (first != OK || ids.length == 1) return first;
        return _errorFor(statusAfter(seasonId, account, ids[0], ids[1]));
    }

    /// @notice The status of `id` once the account has minted `earlier`.
    function statusAfter(uint256 seasonId, address account, uint256 earlier, uint256 id)
        public
        view
        returns (MintStatus result)
    {
        result = tokenStatus(seasonId, account, id);
        if (result != MintStatus.Mintable) return result;
        if (id == earlier) return MintStatus.AlreadyMinted;
        if (_rival(seasonId, id) == earlier) return MintStatus.SetAlreadyMinted;
    }

    function tokenStatus(uint256 seasonId, address account, uint256 id) public view returns (MintStatus) {
        if (id < seasons[seasonId].firstId || id > seasons[seasonId].lastId) return MintStatus.UnknownToken;
        if (hasMinted[seasonId][account][id]) return MintStatus.AlreadyMinted;
        if (hasMinted[seasonId][account][_rival(seasonId, id)]) return MintStatus.SetAlreadyMinted;
        return MintStatus.Mintable;
    }

    function _seasonStatus(uint256 seasonId) private view returns (MintStatus) {
        SeasonModel storage model = seasons[seasonId];
        if (model.closed) return MintStatus.Closed;
        if (seasonId != current) return MintStatus.NotCurrent;
        if (paused) return MintStatus.Paused;
        if (block.timestamp < model.opens) return MintStatus.NotOpenYet;
        if (model.closes != 0 && block.timestamp >= model.closes) return MintStatus.Ended;
        return MintStatus.Mintable;
    }

    /// @dev The other token of the id's set, or the id itself if it is in none.
    function _rival(uint256 seasonId, uint256 id) private view returns (uint256) {
        if (!seasons[seasonId].hasSets) return id;
        if (id == 1 || id == 2) return 3 - id;
        return id == 126 || id == 127 ? 253 - id : id;
    }

    function _errorFor(MintStatus result) private pure returns (bytes4) {
        if (result == MintStatus.Mintable) return OK;
        return [
            ISeasonErrors.SeasonIsClosed.selector,
            ISeasonErrors.SeasonNotCurrent.selector,
            ISeasonErrors.SystemPaused.selector,
            ISeasonErrors.MintNotOpenYet.selector,
            ISeasonErrors.MintEnded.selector,
            ISeasonErrors.UnknownToken.selector,
            IMint.AlreadyMinted.selector,
            IMint.SetAlreadyMinted.selector
        ][uint256(result) - 1];
    }
}
