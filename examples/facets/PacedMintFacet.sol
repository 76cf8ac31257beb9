// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IFacet} from "stoa-seasons/src/interfaces/IFacet.sol";
import {OPERATOR_ROLE} from "stoa-seasons/src/interfaces/IRoles.sol";
import {ISeasonErrors} from "stoa-seasons/src/interfaces/ISeasonErrors.sol";
import {MintRule} from "stoa-seasons/src/interfaces/SeasonTypes.sol";
import {LibAccess} from "stoa-seasons/src/libraries/LibAccess.sol";
import {Gate} from "stoa-seasons/src/libraries/LibGate.sol";
import {LibMint} from "stoa-seasons/src/libraries/LibMint.sol";
import {LibSeasonCall} from "stoa-seasons/src/libraries/LibSeasonCall.sol";
import {LibSeasonEvents} from "stoa-seasons/src/libraries/LibSeasonEvents.sol";
import {LibPacing} from "./LibPacing.sol";

/// @title Open mints, one token at a time with a wait between
/// @dev In `mint` and `nextMintAt`, `msg.sender` is the season.
contract PacedMintFacet is IFacet {
    /// @notice A paced mint takes exactly one id.
    error OneTokenAtATime(uint256 count);
    /// @notice The account can mint again at `nextMintAt`.
    error MintTooSoon(uint256 nextMintAt);

    /// @notice On a season: takes the place of `MintFacet.mint`, and makes the caller wait between mints.
    function mint(uint256[] calldata ids) external {
        (Gate gate, address caller) = LibSeasonCall.context();
        LibMint.enforceMinting(msg.sender, gate);
        if (gate.rule() != MintRule.Open) revert ISeasonErrors.WrongMintRule(gate.rule(), MintRule.Open);
        if (ids.length != 1) revert OneTokenAtATime(ids.length);
        uint256 next = LibPacing.nextMintAt(msg.sender, caller);
        if (block.timestamp < next) revert MintTooSoon(next);

        LibPacing.state().lastMint[msg.sender][caller] = block.timestamp;
        LibMint.record(msg.sender, gate, caller, ids);
        LibSeasonEvents.emitMint(msg.sender, caller, caller, ids[0]);
    }

    /// @notice On the diamond: sets the wait, in seconds. Operator or owner.
    function setMintInterval(uint32 interval) external {
        LibAccess.enforceRole(OPERATOR_ROLE);
        LibPacing.setInterval(interval);
    }

    /// @notice On a season: the first second at which `account` can mint again, or zero if it has not minted since pacing began.
    function nextMintAt(address account) external view returns (uint256) {
        LibSeasonCall.season();
        return LibPacing.nextMintAt(msg.sender, account);
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(this.mint.selector, this.setMintInterval.selector, this.nextMintAt.selector);
    }
}
