// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {IOwnership} from "../interfaces/IOwnership.sol";
import {IRoles} from "../interfaces/IRoles.sol";
import {ISeasonRelay} from "../interfaces/ISeasonRelay.sol";
import {SeasonKind} from "../interfaces/SeasonTypes.sol";
import {LibOwner} from "./LibOwner.sol";
import {LibSeasons} from "./LibSeasons.sol";

/// @title Who may administer: the checks, and the roles in Compose's layout
/// @dev Admin rights go by `msg.sender` alone, never by a caller that a season passed on.
library LibAccess {
    /// @dev `adminRole` is kept for Compose's facets. Ours never read it: only the owner grants roles.
    /// @custom:storage-location erc8042:compose.accesscontrol
    struct Layout {
        mapping(address account => mapping(bytes32 role => bool)) hasRole;
        mapping(bytes32 role => bytes32) adminRole;
    }

    bytes32 private constant SLOT = keccak256("compose.accesscontrol");
    /// @dev Several times what a season's code needs to answer `_relaysForUs`.
    uint256 private constant PROBE_GAS = 30_000;

    function enforceOwner() internal view {
        enforceNotSeason(msg.sender);
        address owner = LibOwner.state().owner;
        if (msg.sender != owner) revert IOwnership.NotOwner(msg.sender, owner);
    }

    /// @dev The owner passes without the role.
    function enforceRole(bytes32 role) internal view {
        // A season's address can be predicted, so it may have been granted a role before it was a season.
        enforceNotSeason(msg.sender);
        if (msg.sender != LibOwner.state().owner && !state().hasRole[msg.sender][role]) {
            revert IRoles.MissingRole(msg.sender, role);
        }
    }

    /// @dev Before a right is given. An implementation passes on anyone's calls, as its clones do.
    function enforceMayAdminister(address account) internal view {
        enforceNotSeason(account);
        if (account == LibSeasons.state().implementations[SeasonKind.ERC1155] || _relaysForUs(account)) {
            revert IOwnership.SeasonCannotAdminister(account);
        }
    }

    function enforceNotSeason(address account) internal view {
        if (LibSeasons.isSeason(account)) revert IOwnership.SeasonCannotAdminister(account);
    }

    function state() internal pure returns (Layout storage s) {
        bytes32 slot = SLOT;
        assembly ("memory-safe") {
            s.slot := slot
        }
    }

    /// @dev Whether `account` runs a season's code for this diamond: an implementation, former or future, or anyone's
    /// clone of one. Only such code, and only when its own diamond asks, refuses an event for having no topics.
    function _relaysForUs(address account) private view returns (bool) {
        bytes memory question = abi.encodeCall(ISeasonRelay.relayEvent, (new bytes32[](0), ""));
        (, bytes memory answer) = account.staticcall{gas: PROBE_GAS}(question);
        return bytes4(answer) == ISeasonRelay.InvalidTopicCount.selector;
    }
}
