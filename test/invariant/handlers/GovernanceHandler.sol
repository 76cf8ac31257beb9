// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IOwnership} from "../../../src/interfaces/IOwnership.sol";
import {IPause} from "../../../src/interfaces/IPause.sol";
import {GUARDIAN_ROLE, IRoles, OPERATOR_ROLE} from "../../../src/interfaces/IRoles.sol";
import {ISeasonErrors} from "../../../src/interfaces/ISeasonErrors.sol";
import {OK} from "../Model.sol";
import {Handler} from "./Handler.sol";

/// @title Pauses, roles and owners
abstract contract GovernanceHandler is Handler {
    /// @dev Mostly unpauses, or little else would succeed.
    function pauseOrUnpause(uint256 seed) external rolling(seed) {
        bool paused = model.paused();
        bool pausing = _oneIn(paused ? 10 : 4);
        bytes4 predicted =
            pausing != paused ? OK : paused ? ISeasonErrors.SystemPaused.selector : IPause.SystemNotPaused.selector;
        bytes memory data = abi.encodePacked(pausing ? IPause.pause.selector : IPause.unpause.selector);
        (bool success,) =
            _administer(pausing ? bytes32("pause") : bytes32("unpause"), _admin(), GUARDIAN_ROLE, data, predicted);
        if (success) model.setPaused(pausing);
    }

    function changeRights(uint256 seed) external rolling(seed) {
        uint256 choice = _roll(4);
        if (choice < 2) _setRole(choice == 0);
        else if (choice == 2) _offerOwnership();
        else _acceptOwnership();
    }

    function _setRole(bool granting) private {
        (bytes32 role, address account) = (_oneIn(2) ? OPERATOR_ROLE : GUARDIAN_ROLE, _candidate());
        bytes memory data =
            abi.encodeWithSelector(granting ? IRoles.grantRole.selector : IRoles.revokeRole.selector, role, account);
        (bool success,) = _administer(
            granting ? bytes32("grantRole") : bytes32("revokeRole"),
            _admin(),
            0,
            data,
            granting ? _unlessSeason(account) : OK
        );
        if (success) model.setRole(role, account, granting);
    }

    function _offerOwnership() private {
        address account = _oneIn(8) ? address(0) : _candidate();
        bytes memory data = abi.encodeCall(IOwnership.transferOwnership, (account));
        (bool success,) = _administer("transferOwnership", _admin(), 0, data, _unlessSeason(account));
        if (success) model.setOwners(model.owner(), account);
    }

    function _acceptOwnership() private {
        address pending = model.pendingOwner();
        address caller = pending == address(0) || _oneIn(3) ? _anyone() : pending;
        bytes4 predicted = caller == pending ? OK : IOwnership.NotPendingOwner.selector;
        (bool success,) =
            _act("acceptOwnership", caller, address(stoa), abi.encodeCall(IOwnership.acceptOwnership, ()), predicted);
        if (success && caller == pending) model.setOwners(caller, address(0));
    }

    /// @dev Now and then the first season, which must get no right.
    function _candidate() private returns (address) {
        return _oneIn(10) ? model.season(1).location : _anyone();
    }

    function _unlessSeason(address account) private view returns (bytes4) {
        return account == model.season(1).location ? IOwnership.SeasonCannotAdminister.selector : OK;
    }
}
