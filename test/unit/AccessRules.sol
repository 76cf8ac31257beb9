// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {OPERATOR_ROLE} from "../../src/interfaces/IRoles.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {ISeasonInterfaces} from "../../src/interfaces/ISeasonInterfaces.sol";
import {ISeasonRelay} from "../../src/interfaces/ISeasonRelay.sol";
import {MintRule, SeasonKind} from "../../src/interfaces/SeasonTypes.sol";
import {Cuts} from "../utils/Cuts.sol";
import {list, none, people} from "../utils/Lists.sol";
import {Permits} from "../utils/Permits.sol";
import {StoaTest} from "../utils/StoaTest.sol";

enum Rule {
    Undeclared,
    // Anyone, at the diamond or through a season. The call must write nothing.
    Anyone,
    // Anyone, at a season only. The call must write nothing.
    SeasonRead,
    // Anyone, at a season only. The mint rule, or the caller's own account, is the limit.
    SeasonWrite,
    // The holder or an account that it approved, at a season only.
    Holder,
    Owner,
    PendingOwner,
    // The role or the owner.
    Operator,
    Guardian,
    // The diamond, calling itself.
    DiamondItself,
    // The diamond, calling a season.
    Relay,
    // Anyone. The season answers without being asked to pass it on.
    SeasonOwn
}

/// @title Who may call each function, with a call that succeeds for them
/// @dev A new function needs a line here, or `AccessMatrixTest` fails. Season 1 takes vouchers, season 2 has an
/// allowlist, and season 3 is open and current. Alice holds its token 1.
abstract contract AccessRules is StoaTest {
    mapping(bytes4 selector => Rule) internal ruleOf;
    bytes[] internal calls;

    function _declareAll() internal {
        _declareGovernance();
        _declareSeasonAdmin();
        _declareDiamondReads();
        _declareSeasonCalls();
    }

    function _declareGovernance() private {
        _declare(Rule.Owner, abi.encodeCall(stoa.diamondCut, (Cuts.empty(), address(0), "")));
        _declare(Rule.Owner, abi.encodeCall(stoa.guardedCut, (1, Cuts.empty(), address(0), "")));
        _declare(Rule.Owner, abi.encodeCall(stoa.transferOwnership, (bob)));
        _declare(Rule.Owner, abi.encodeCall(stoa.grantRole, (OPERATOR_ROLE, bob)));
        _declare(Rule.Owner, abi.encodeCall(stoa.revokeRole, (OPERATOR_ROLE, operator)));
        _declare(Rule.PendingOwner, abi.encodeCall(stoa.acceptOwnership, ()));
        _declare(Rule.Guardian, abi.encodeCall(stoa.pause, ()));
        _declare(Rule.Guardian, abi.encodeCall(stoa.unpause, ()));
    }

    function _declareSeasonAdmin() private {
        _declare(Rule.Operator, abi.encodeCall(stoa.createSeason, (_settings(MintRule.Open), 9)));
        _declare(Rule.Operator, abi.encodeCall(stoa.setCurrentSeason, (1)));
        _declare(Rule.Operator, abi.encodeCall(stoa.closeSeason, (1)));
        _declare(Rule.Operator, abi.encodeCall(stoa.setSigner, (1, bob)));
        _declare(Rule.Operator, abi.encodeCall(stoa.setAllowlistRoot, (2, "root")));
        _declare(Rule.Operator, abi.encodeCall(stoa.setMintWindow, (1, 1, 2)));
        _declare(Rule.Operator, abi.encodeCall(stoa.setRoyalty, (1, bob, 1)));
        _declare(Rule.Operator, abi.encodeCall(stoa.setBaseURI, (1, "ipfs://moved/")));
        _declare(Rule.Operator, abi.encodeCall(stoa.freezeMetadata, (1)));
        _declare(Rule.Operator, abi.encodeCall(stoa.airdrop, (3, people(bob), list(1))));
        _declare(Rule.DiamondItself, abi.encodeCall(stoa.deliverAirdrop, (stoa.seasonAddress(3), bob, bob, 1)));
    }

    function _declareDiamondReads() private {
        _declare(Rule.Anyone, abi.encodeCall(stoa.announceURIs, (1, 1, 1)));
        _declare(Rule.Anyone, abi.encodeCall(stoa.cutCount, ()));
        _declare(Rule.Anyone, abi.encodeCall(stoa.initHasRun, (0)));
        _declare(Rule.Anyone, abi.encodeCall(stoa.facets, ()));
        _declare(Rule.Anyone, abi.encodeCall(stoa.facetAddresses, ()));
        _declare(Rule.Anyone, abi.encodeCall(stoa.facetAddress, (0)));
        _declare(Rule.Anyone, abi.encodeCall(stoa.facetFunctionSelectors, (bob)));
        _declare(Rule.Anyone, abi.encodeCall(stoa.supportsInterface, (0)));
        _declare(Rule.Anyone, abi.encodeCall(stoa.owner, ()));
        _declare(Rule.Anyone, abi.encodeCall(stoa.pendingOwner, ()));
        _declare(Rule.Anyone, abi.encodeCall(stoa.hasRole, (0, bob)));
        _declare(Rule.Anyone, abi.encodeCall(stoa.paused, ()));
        _declare(Rule.Anyone, abi.encodeCall(stoa.predictSeasonAddress, ("a/", 0)));
        _declare(Rule.Anyone, abi.encodeCall(stoa.seasonImplementation, (SeasonKind.ERC1155)));
        _declare(Rule.Anyone, abi.encodeCall(stoa.seasonCount, ()));
        _declare(Rule.Anyone, abi.encodeCall(stoa.seasonAddress, (1)));
        _declare(Rule.Anyone, abi.encodeCall(stoa.seasonIdOf, (bob)));
        _declare(Rule.Anyone, abi.encodeCall(stoa.currentSeason, ()));
        _declare(Rule.Anyone, abi.encodeCall(stoa.getSeason, (1)));
        _declare(Rule.Anyone, abi.encodeCall(stoa.getSeasons, (1, 1)));
        _declare(Rule.Anyone, abi.encodeCall(stoa.holdingsOf, (alice, 1, 0, 1)));
    }

    function _declareSeasonCalls() private {
        ISeason season = ISeason(stoa.seasonAddress(1));
        bytes memory voucher = Permits.voucher(SIGNER_KEY, season, bob, list(1), DEADLINE);
        _declare(Rule.SeasonWrite, abi.encodeCall(season.mint, (list(2))));
        _declare(Rule.SeasonWrite, abi.encodeCall(season.mintWithVoucher, (bob, list(1), DEADLINE, voucher)));
        voucher = Permits.batch(SIGNER_KEY, season, people(bob), list(1), DEADLINE);
        _declare(
            Rule.SeasonWrite, abi.encodeCall(season.mintBatchWithVoucher, (people(bob), list(1), DEADLINE, voucher))
        );
        _declare(Rule.SeasonWrite, abi.encodeCall(season.mintWithProof, (alice, list(1), Permits.proof())));
        _declare(Rule.SeasonWrite, abi.encodeCall(season.setApprovalForAll, (bob, true)));
        _declare(Rule.Holder, abi.encodeCall(season.safeTransferFrom, (alice, bob, 1, 1, "")));
        _declare(Rule.Holder, abi.encodeCall(season.safeBatchTransferFrom, (alice, bob, list(1), list(1), "")));
        _declare(Rule.Holder, abi.encodeCall(season.burn, (alice, 1, 1)));
        _declare(Rule.Holder, abi.encodeCall(season.burnBatch, (alice, list(1), list(1))));

        _declare(Rule.SeasonRead, abi.encodeCall(season.isApprovedForAll, (alice, bob)));
        _declare(Rule.SeasonRead, abi.encodeCall(season.balanceOf, (alice, 1)));
        _declare(Rule.SeasonRead, abi.encodeCall(season.balanceOfBatch, (people(alice), list(1))));
        _declare(Rule.SeasonRead, abi.encodeCall(season.tokensOf, (alice)));
        _declare(Rule.SeasonRead, abi.encodeCall(season.mintStatus, (alice, 1)));
        _declare(Rule.SeasonRead, abi.encodeCall(season.hasMinted, (alice, 1)));
        _declare(Rule.SeasonRead, abi.encodeCall(season.eip712Domain, ()));
        _declare(Rule.SeasonRead, abi.encodeCall(season.uri, (1)));
        _declare(Rule.SeasonRead, abi.encodeCall(season.tokenURI, (1)));
        _declare(Rule.SeasonRead, abi.encodeCall(season.contractURI, ()));
        _declare(Rule.SeasonRead, abi.encodeCall(season.name, ()));
        _declare(Rule.SeasonRead, abi.encodeCall(season.symbol, ()));
        _declare(Rule.SeasonRead, abi.encodeCall(season.royaltyInfo, (1, 1)));
        _declare(Rule.SeasonRead, abi.encodeCall(ISeasonInterfaces.seasonSupportsInterface, (0)));

        _declare(Rule.SeasonOwn, abi.encodeCall(season.diamond, ()));
        _declare(Rule.Relay, abi.encodeCall(ISeasonRelay.relayMint, (bob, bob, 1)));
        _declare(Rule.Relay, abi.encodeCall(ISeasonRelay.relayTransfer, (bob, alice, bob, 1, 1, "")));
        _declare(Rule.Relay, abi.encodeCall(ISeasonRelay.relayTransferBatch, (bob, alice, bob, none(), none(), "")));
        _declare(Rule.Relay, abi.encodeCall(ISeasonRelay.relayEvent, (new bytes32[](1), "")));
    }

    function _declare(Rule rule, bytes memory call) private {
        ruleOf[bytes4(call)] = rule;
        calls.push(call);
    }
}
