// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {SeasonInfo, SeasonSettings} from "../../src/interfaces/SeasonTypes.sol";
import {Indexer} from "../utils/Indexer.sol";

/// @notice What must never be seen, even for one call.
enum Breach {
    SecondMint,
    MintOutsideCurrentSeason,
    MintOutsideWindow,
    MintAfterClose,
    MintOfUnknownId,
    MintWithoutPermit,
    WrongOutcome,
    MoveOfBoundToken,
    MoveWhilePaused,
    MoveWithoutApproval,
    OtherSeasonChanged,
    CutChangedBalance,
    AdminCallWithoutRight
}

/// @title Judges each transfer log against the state that the earlier logs describe
/// @dev It knows nothing of the model, so the two cannot share a mistake.
contract Monitor is Indexer {
    mapping(Breach => uint256) public breaches;
    mapping(uint256 seasonId => mapping(uint256 id => uint256)) public burned;

    constructor(address diamond_) Indexer(diamond_) {}

    /// @notice For what only a handler can see.
    function report(Breach breach) external {
        ++breaches[breach];
    }

    function _transfer(uint256 seasonId, address operator, address from, address to, uint256 id, uint256 value)
        internal
        override
    {
        _breachIf(paused, Breach.MoveWhilePaused);
        if (from == address(0)) {
            _breachIf(hasMinted[seasonId][to][id] || value != 1, Breach.SecondMint);
            _judgeMint(seasons[seasonId], id);
        } else {
            _breachIf(operator != from && !isApprovedForAll[seasonId][from][operator], Breach.MoveWithoutApproval);
            _breachIf(to != address(0) && !seasons[seasonId].settings.transferable, Breach.MoveOfBoundToken);
            if (to == address(0)) burned[seasonId][id] += value;
        }
        super._transfer(seasonId, operator, from, to, id, value);
    }

    function _judgeMint(SeasonInfo storage info, uint256 id) private {
        SeasonSettings storage settings = info.settings;
        _breachIf(info.seasonId != currentSeason, Breach.MintOutsideCurrentSeason);
        _breachIf(info.closed, Breach.MintAfterClose);
        _breachIf(id < settings.firstId || id >= settings.firstId + settings.tokenCount, Breach.MintOfUnknownId);
        _breachIf(block.timestamp < settings.opens, Breach.MintOutsideWindow);
        _breachIf(settings.closes != 0 && block.timestamp >= settings.closes, Breach.MintOutsideWindow);
    }

    function _breachIf(bool broken, Breach breach) private {
        if (broken) ++breaches[breach];
    }
}
