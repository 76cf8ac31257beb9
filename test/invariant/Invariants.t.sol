// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {BalanceInvariants} from "./BalanceInvariants.sol";
import {GovernanceInvariants} from "./GovernanceInvariants.sol";
import {MintInvariants} from "./MintInvariants.sol";
import {SeasonInvariants} from "./SeasonInvariants.sol";

/// @title Every property in docs/invariants.md
/// @dev Forge gives each `invariant_` function runs of its own, so each gets a short one, and the long runs check all.
contract Invariants is MintInvariants, BalanceInvariants, SeasonInvariants, GovernanceInvariants {
    /// forge-config: default.invariant.runs = 16
    /// forge-config: deep.invariant.runs = 4000
    function invariant_All() public {
        invariant_01_AnAccountMintsATokenOnce();
        invariant_02_AnAccountMintsOneTokenOfASet();
        invariant_03_AUsedMintIsRememberedForEver();
        invariant_04_OnlyTheCurrentSeasonMints();
        invariant_05_MintsFallInsideTheWindow();
        invariant_06_OnlyTheSeasonsOwnIdsAreMinted();
        invariant_07_EveryMintHadWhatItsRuleAsks();
        invariant_08_MintStatusGivesTheTrueReason();
        invariant_09_BalancesEqualTheModel();
        invariant_10_BalancesEqualTheSumOfTheSeasonsEvents();
        invariant_11_SupplyIsMintsLessBurns();
        invariant_12_TokensOfListsExactlyWhatIsHeld();
        invariant_13_ThePagesOfHoldingsOfListExactlyWhatIsHeld();
        invariant_14_SeasonsNeverAffectEachOther();
        invariant_15_ANonTransferableTokenNeverMoves();
        invariant_16_NothingMovesWhilePaused();
        invariant_17_OnlyTheHolderOrAnApprovedAccountMovesATokenAway();
        invariant_18_ApprovalsAreThoseThatHoldersGave();
        invariant_19_AReceiverThatRefusesGetsNothingAndLosesNoMint();
        invariant_20_SeasonIdsAndAddressesNeverChange();
        invariant_21_SettingsChangeOnlyThroughTheirOwnSetter();
        invariant_22_ClosedIsForEver();
        invariant_23_FrozenIsForEver();
        invariant_24_AUriEqualsItsLatestAnnouncement();
        invariant_25_TheLiveFlagFollowsCurrentClosedAndPaused();
        invariant_26_TheLoupeEqualsRealRouting();
        invariant_27_ACutChangesNoBalance();
        invariant_28_NoStrangerGainsARight();
        invariant_29_NoAdminCallSucceedsWithoutItsRight();
        invariant_30_LogsAloneRebuildSeasonsAndGovernance();
        invariant_31_EveryCallEndsAsTheModelPredicts();
        invariant_32_EachEntryOfABatchIsDeliveredOrSkippedForItsTrueCause();
    }
}
