// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IDiamondCut} from "../../../src/interfaces/IDiamondCut.sol";
import {IGuardedCut} from "../../../src/interfaces/IGuardedCut.sol";
import {IHoldings} from "../../../src/interfaces/IHoldings.sol";
import {IOwnership} from "../../../src/interfaces/IOwnership.sol";
import {IPause} from "../../../src/interfaces/IPause.sol";
import {GUARDIAN_ROLE, IRoles, OPERATOR_ROLE} from "../../../src/interfaces/IRoles.sol";
import {ISeasonErrors} from "../../../src/interfaces/ISeasonErrors.sol";
import {Cuts} from "../../utils/Cuts.sol";
import {newEchoFacet} from "../../utils/EchoFacet.sol";
import {OK} from "../Model.sol";
import {Breach} from "../Monitor.sol";
import {MAX_SEASONS, REFUSING, SPARE_SELECTORS} from "../World.sol";
import {Handler} from "./Handler.sol";

/// @title Pauses, roles, owners and cuts
abstract contract GovernanceHandler is Handler {
    /// @dev Two deployments of each facet, with its selectors. A cut moves from one to the other.
    struct Twins {
        address[2] facets;
        bytes4[] selectors;
    }

    Twins[] private twins;
    address[2] private echoes;

    constructor(IDiamondCut.FacetCut[] memory spares) {
        for (uint256 i; i < spares.length; ++i) {
            bytes4[] memory selectors = spares[i].functionSelectors;
            address live = stoa.facetAddress(selectors[0]);
            twins.push(Twins([live, spares[i].facetAddress], selectors));
            spares[i].facetAddress = live;
        }
        model.route(spares, false);
        echoes = [newEchoFacet(), newEchoFacet()];
    }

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

    function cut(uint256 seed) external rolling(seed) {
        if (_oneIn(2)) return _cutSpare();
        Twins storage pair = twins[_roll(twins.length)];
        address next = pair.facets[model.facetOf(pair.selectors[0]) == pair.facets[0] ? 1 : 0];
        if (_oneIn(2)) {
            return _cut("cutReplace", Cuts.many(next, IDiamondCut.FacetCutAction.Replace, pair.selectors), OK);
        }

        IDiamondCut.FacetCut[] memory cuts = new IDiamondCut.FacetCut[](2);
        cuts[0] = IDiamondCut.FacetCut(address(0), IDiamondCut.FacetCutAction.Remove, pair.selectors);
        cuts[1] = IDiamondCut.FacetCut(next, IDiamondCut.FacetCutAction.Add, pair.selectors);
        bool removesCut = model.facetOf(pair.selectors[0]) == model.facetOf(IDiamondCut.diamondCut.selector);
        _cut("cutRemoveAndAdd", cuts, removesCut ? IDiamondCut.CannotRemoveDiamondCut.selector : OK);
    }

    function _cutSpare() private {
        bytes4 selector = bytes4(uint32(_roll(SPARE_SELECTORS)));
        (address was, address echo) = (model.facetOf(selector), echoes[_roll(2)]);
        bytes4 ifPresent = was == address(0) ? IDiamondCut.FunctionNotFound.selector : OK;
        if ((was == address(0)) != _oneIn(6)) {
            _cut("cutAdd", Cuts.add(echo, selector), was == address(0) ? OK : IDiamondCut.SelectorClash.selector);
        } else if (_oneIn(3)) {
            _cut(
                "cutReplace",
                Cuts.replace(echo, selector),
                was == echo ? IDiamondCut.ReplacementIsSame.selector : ifPresent
            );
        } else {
            _cut("cutRemove", Cuts.remove(selector), ifPresent);
        }
    }

    function _cut(bytes32 action, IDiamondCut.FacetCut[] memory cuts, bytes4 predicted) private {
        bytes memory data = abi.encodeCall(IDiamondCut.diamondCut, (cuts, address(0), ""));
        if (_oneIn(2)) {
            bool stale = _oneIn(6);
            data = abi.encodeCall(IGuardedCut.guardedCut, (model.cutCount() - (stale ? 1 : 0), cuts, address(0), ""));
            if (stale) predicted = IGuardedCut.StaleCut.selector;
        }

        address watched = accounts[_roll(REFUSING)];
        bytes32 before = _holdings(watched);
        (bool success,) = _administer(action, _admin(), 0, data, predicted);
        if (success) model.route(cuts, true);
        if (_holdings(watched) != before) monitor.report(Breach.CutChangedBalance);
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

    function _holdings(address account) private view returns (bytes32) {
        (bool success, bytes memory page) =
            address(stoa).staticcall(abi.encodeCall(IHoldings.holdingsOf, (account, 1, 0, MAX_SEASONS * 7)));
        require(success, "holdingsOf failed");
        return keccak256(page);
    }
}
