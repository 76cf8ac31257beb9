// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Vm, VmSafe} from "forge-std/Vm.sol";
import {IDiamondLoupe} from "../../src/interfaces/IDiamondLoupe.sol";
import {GUARDIAN_ROLE, OPERATOR_ROLE} from "../../src/interfaces/IRoles.sol";
import {SeasonKind} from "../../src/interfaces/SeasonTypes.sol";
import {list} from "../utils/Lists.sol";
import {InvariantBase} from "./InvariantBase.sol";
import {Breach} from "./Monitor.sol";

abstract contract GovernanceInvariants is InvariantBase {
    function invariant_26_TheLoupeEqualsRealRouting() public {
        IDiamondLoupe.Facet[] memory facets = stoa.facets();
        uint256 listed;
        for (uint256 i; i < facets.length; ++i) {
            for (uint256 j; j < facets[i].functionSelectors.length; ++j) {
                assertEq(_reachedBy(facets[i].functionSelectors[j]), facets[i].facetAddress, "routing");
                ++listed;
            }
        }
        for (uint256 i; i < selectors.length; ++i) {
            address facet = model.facetOf(selectors[i]);
            assertEq(stoa.facetAddress(selectors[i]), facet, "facetAddress");
            if (facet != address(0)) --listed;
            else assertEq(_reachedBy(selectors[i]), address(0), "a removed selector is routed");
        }
        assertEq(listed, 0, "the loupe lists too much");
    }

    function invariant_27_ACutChangesNoBalance() public view {
        _assertNever(Breach.CutChangedBalance, "a cut changed a holding");
    }

    function invariant_28_NoStrangerGainsARight() public view {
        assertEq(stoa.owner(), model.owner(), "owner");
        assertEq(stoa.pendingOwner(), model.pendingOwner(), "pendingOwner");
        for (uint256 i; i <= accounts.length; ++i) {
            address account = i < accounts.length ? accounts[i] : address(_season(1));
            assertEq(stoa.hasRole(OPERATOR_ROLE, account), model.hasRole(OPERATOR_ROLE, account), "operator");
            assertEq(stoa.hasRole(GUARDIAN_ROLE, account), model.hasRole(GUARDIAN_ROLE, account), "guardian");
        }
    }

    function invariant_29_NoAdminCallSucceedsWithoutItsRight() public view {
        _assertNever(Breach.AdminCallWithoutRight, "an admin call succeeded without its right");
    }

    function invariant_30_LogsAloneRebuildSeasonsAndGovernance() public view {
        (uint256 current,) = stoa.currentSeason();
        assertEq(
            list(monitor.seasonCount(), monitor.currentSeason(), monitor.cutCount()),
            list(stoa.seasonCount(), current, stoa.cutCount()),
            "counts"
        );
        assertEq(monitor.paused(), stoa.paused(), "paused");
        assertEq(monitor.owner(), stoa.owner(), "owner");
        assertEq(monitor.pendingOwner(), stoa.pendingOwner(), "pendingOwner");
        assertEq(monitor.implementation(), stoa.seasonImplementation(SeasonKind.ERC1155), "implementation");
        for (uint256 seasonId = stoa.seasonCount(); seasonId > 0; --seasonId) {
            assertEq(monitor.encodedSeason(seasonId), abi.encode(stoa.getSeason(seasonId)), "season");
        }
        for (uint256 i; i < accounts.length; ++i) {
            assertEq(monitor.hasRole(OPERATOR_ROLE, accounts[i]), stoa.hasRole(OPERATOR_ROLE, accounts[i]), "operator");
            assertEq(monitor.hasRole(GUARDIAN_ROLE, accounts[i]), stoa.hasRole(GUARDIAN_ROLE, accounts[i]), "guardian");
        }
        for (uint256 i; i < selectors.length; ++i) {
            assertEq(monitor.facetOf(selectors[i]), stoa.facetAddress(selectors[i]), "routing");
        }
    }

    function invariant_31_EveryCallEndsAsTheModelPredicts() public view {
        assertEq(tally.surprise(), "");
    }

    /// @dev The code that the diamond really delegates to, as the EVM saw it.
    function _reachedBy(bytes4 selector) private returns (address) {
        vm.startStateDiffRecording();
        (bool answered,) = address(stoa).staticcall{gas: 10_000}(abi.encodePacked(selector));
        Vm.AccountAccess[] memory accesses = vm.stopAndReturnStateDiff();
        for (uint256 i; i < accesses.length; ++i) {
            if (accesses[i].kind == VmSafe.AccountAccessKind.DelegateCall) return accesses[i].account;
        }
        assertFalse(answered, "the diamond answered by itself");
        return address(0);
    }
}
