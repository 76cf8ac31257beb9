// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IDiamondCut} from "../../../src/interfaces/IDiamondCut.sol";
import {IGuardedCut} from "../../../src/interfaces/IGuardedCut.sol";
import {IHoldings} from "../../../src/interfaces/IHoldings.sol";
import {Cuts} from "../../utils/Cuts.sol";
import {newEchoFacet} from "../../utils/EchoFacet.sol";
import {OK} from "../Model.sol";
import {Breach} from "../Monitor.sol";
import {MAX_SEASONS, REFUSING, SPARE_SELECTORS} from "../World.sol";
import {Handler} from "./Handler.sol";

/// @title Cuts: from version 1.0.0 to this build and back, between deployments of a facet, and of spare selectors
abstract contract CutHandler is Handler {
    /// @dev Two deployments of each facet, with its selectors. A cut moves from one to the other.
    struct Twins {
        address[2] facets;
        bytes4[] selectors;
    }

    Twins[] private twins;
    address[2] private echoes;
    mapping(bytes4 selector => address) private releasedFacetOf;
    uint256 private selectorCount;

    constructor(
        IDiamondCut.FacetCut[] memory released,
        IDiamondCut.FacetCut[] memory build,
        IDiamondCut.FacetCut[] memory spares
    ) {
        for (uint256 i; i < build.length; ++i) {
            bytes4[] memory selectors = build[i].functionSelectors;
            twins.push(Twins([build[i].facetAddress, spares[i].facetAddress], selectors));
            selectorCount += selectors.length;
            for (uint256 j; j < selectors.length; ++j) {
                releasedFacetOf[selectors[j]] = stoa.facetAddress(selectors[j]);
            }
        }
        model.route(released, false);
        echoes = [newEchoFacet(), newEchoFacet()];
    }

    /// @dev A rollback is the rarer, so that most calls meet this build.
    function upgradeOrRollBack(uint256 seed) external rolling(seed) {
        bool upgrading = !model.upgraded();
        if (!upgrading && !_oneIn(12)) return;

        IDiamondCut.FacetCut[] memory cuts = new IDiamondCut.FacetCut[](selectorCount);
        uint256 count;
        for (uint256 i; i < twins.length; ++i) {
            for (uint256 j; j < twins[i].selectors.length; ++j) {
                bytes4 selector = twins[i].selectors[j];
                cuts[count++] = _routing(selector, upgrading ? twins[i].facets[0] : releasedFacetOf[selector]);
            }
        }
        if (_cut(upgrading ? bytes32("upgrade") : bytes32("rollBack"), cuts, OK)) model.setUpgraded(upgrading);
    }

    function cut(uint256 seed) external rolling(seed) {
        if (_oneIn(2) || !model.upgraded()) return _cutSpare();
        Twins storage pair = twins[_roll(twins.length)];
        address next = pair.facets[model.facetOf(pair.selectors[0]) == pair.facets[0] ? 1 : 0];
        if (_oneIn(2)) {
            _cut("cutReplace", Cuts.many(next, IDiamondCut.FacetCutAction.Replace, pair.selectors), OK);
            return;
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

    function _cut(bytes32 action, IDiamondCut.FacetCut[] memory cuts, bytes4 predicted) private returns (bool success) {
        bytes memory data = abi.encodeCall(IDiamondCut.diamondCut, (cuts, address(0), ""));
        if (_oneIn(2)) {
            bool stale = _oneIn(6);
            data = abi.encodeCall(IGuardedCut.guardedCut, (model.cutCount() - (stale ? 1 : 0), cuts, address(0), ""));
            if (stale) predicted = IGuardedCut.StaleCut.selector;
        }

        address watched = accounts[_roll(REFUSING)];
        bytes32 before = _holdings(watched);
        (success,) = _administer(action, _admin(), 0, data, predicted);
        if (success) model.route(cuts, true);
        if (_holdings(watched) != before) monitor.report(Breach.CutChangedBalance);
    }

    /// @dev The change that gives the selector to `facet`, or removes it if that is zero.
    function _routing(bytes4 selector, address facet) private view returns (IDiamondCut.FacetCut memory) {
        if (facet == address(0)) return Cuts.remove(selector)[0];
        return (model.facetOf(selector) == address(0) ? Cuts.add(facet, selector) : Cuts.replace(facet, selector))[0];
    }

    function _holdings(address account) private view returns (bytes32) {
        (bool success, bytes memory page) =
            address(stoa).staticcall(abi.encodeCall(IHoldings.holdingsOf, (account, 1, 0, MAX_SEASONS * 7)));
        require(success, "holdingsOf failed");
        return keccak256(page);
    }
}
