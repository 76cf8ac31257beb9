// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC1155Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {IERC165} from "@openzeppelin/contracts/utils/introspection/IERC165.sol";
import {IAirdrop} from "../../src/interfaces/IAirdrop.sol";
import {IBatchMint} from "../../src/interfaces/IBatchMint.sol";
import {IDiamondCut} from "../../src/interfaces/IDiamondCut.sol";
import {IDiamondLoupe} from "../../src/interfaces/IDiamondLoupe.sol";
import {IMint} from "../../src/interfaces/IMint.sol";
import {IOwnership} from "../../src/interfaces/IOwnership.sol";
import {IPause} from "../../src/interfaces/IPause.sol";
import {IRoles} from "../../src/interfaces/IRoles.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {ISeasonErrors} from "../../src/interfaces/ISeasonErrors.sol";
import {ISeasonRelay} from "../../src/interfaces/ISeasonRelay.sol";
import {MintRule, SeasonKind, SeasonSettings} from "../../src/interfaces/SeasonTypes.sol";
import {list} from "../utils/Lists.sol";
import {AccessRules, Rule} from "./AccessRules.sol";

/// @title Every function, by every kind of caller, by every way in
contract AccessMatrixTest is AccessRules {
    address private pending = _account("pending owner");
    address private approved = _account("approved");
    address[8] private callers;
    address private implementation;
    address private lookAlike;

    function setUp() public override {
        super.setUp();
        SeasonSettings memory small = _settings(MintRule.Voucher);
        small.tokenCount = 2;
        _create(small);
        _create(MintRule.Allowlist);
        ISeason season = _create(MintRule.Open);
        _mint(season, alice, list(1));
        vm.prank(alice);
        season.setApprovalForAll(approved, true);
        vm.prank(owner);
        stoa.transferOwnership(pending);

        callers = [stranger, guardian, operator, pending, owner, signer, alice, approved];
        implementation = stoa.seasonImplementation(SeasonKind.ERC1155);
        lookAlike = Clones.clone(implementation);
        _declareAll();
    }

    function test_EverySelectorOfTheDiamondAndOfASeasonHasARule() public view {
        IDiamondLoupe.Facet[] memory facets = stoa.facets();
        for (uint256 i; i < facets.length; ++i) {
            for (uint256 j; j < facets[i].functionSelectors.length; ++j) {
                bytes4 selector = facets[i].functionSelectors[j];
                assertTrue(ruleOf[selector] != Rule.Undeclared, vm.toString(abi.encodePacked(selector)));
            }
        }
        string memory out = vm.envOr("FOUNDRY_OUT", string("out"));
        string memory artifact = vm.readFile(string.concat(out, "/SeasonCollection.sol/SeasonCollection.json"));
        string[] memory signatures = vm.parseJsonKeys(artifact, ".methodIdentifiers");
        for (uint256 i; i < signatures.length; ++i) {
            assertTrue(ruleOf[bytes4(keccak256(bytes(signatures[i])))] != Rule.Undeclared, signatures[i]);
        }
    }

    function test_AtTheDiamond() public {
        _forEachCall(_tryDiamond);
    }

    function test_ThroughASeason() public {
        _forEachCall(_trySeason);
    }

    function test_ThroughALookAlikeCloneOrTheImplementation() public {
        _forEachCall(_tryImpostors);
    }

    function test_AtAFacetsOwnAddress() public {
        _forEachCall(_tryFacet);
    }

    function _forEachCall(function(address, Rule, bytes memory) attempt) private {
        for (uint256 i; i < calls.length; ++i) {
            bytes memory call = calls[i];
            uint256 snapshot = vm.snapshotState();
            vm.prank(owner);
            if (bytes4(call) == IPause.unpause.selector) stoa.pause();
            else stoa.setCurrentSeason(_seasonFor(call));
            for (uint256 j; j < callers.length; ++j) {
                attempt(callers[j], ruleOf[bytes4(call)], call);
            }
            vm.revertToStateAndDelete(snapshot);
        }
    }

    function _tryDiamond(address caller, Rule rule, bytes memory call) private {
        bytes4 expected = _verdict(caller, rule);
        _expect(caller, address(stoa), call, expected);
        if (expected != 0) _expect(caller, address(stoa), abi.encodePacked(call, _entitled(rule)), expected);
    }

    function _trySeason(address caller, Rule rule, bytes memory call) private {
        bytes4 expected;
        if (rule == Rule.Relay) {
            expected = ISeasonRelay.NotMyDiamond.selector;
        } else if (rule == Rule.DiamondItself) {
            expected = IAirdrop.NotTheDiamond.selector;
        } else if (rule >= Rule.Owner && rule <= Rule.Guardian) {
            expected = IOwnership.SeasonCannotAdminister.selector;
        } else if (rule == Rule.Holder && caller != alice && caller != approved) {
            expected = IERC1155Errors.ERC1155MissingApprovalForAll.selector;
        }

        address season = stoa.seasonAddress(_seasonFor(call));
        _expect(caller, season, call, expected);
        if (expected != 0) _expect(caller, season, abi.encodePacked(call, _entitled(rule)), expected);
    }

    /// @dev To the diamond they are strangers, whoever calls them.
    function _tryImpostors(address caller, Rule rule, bytes memory call) private {
        bytes4 expected = _verdict(stranger, rule);
        if (rule == Rule.Relay) expected = ISeasonRelay.NotMyDiamond.selector;
        if (rule == Rule.SeasonOwn) expected = 0;
        if (bytes4(call) == IERC165.supportsInterface.selector) expected = ISeasonErrors.NotASeason.selector;
        _expect(caller, lookAlike, call, expected);
        _expect(caller, implementation, call, expected);
    }

    /// @dev A facet's own storage is empty: it has no owner and no season.
    function _tryFacet(address caller, Rule rule, bytes memory call) private {
        address facet = stoa.facetAddress(bytes4(call));
        if (facet != address(0) && rule != Rule.Anyone) _expect(caller, facet, call, _verdict(stranger, rule));
    }

    /// @param expected The selector of the error, or zero for success.
    function _expect(address caller, address target, bytes memory call, bytes4 expected) private {
        uint256 snapshot = vm.snapshotState();
        vm.record();
        vm.prank(caller);
        (bool success, bytes memory result) = target.call(call);
        (bytes32[] memory reads, bytes32[] memory writes) = vm.accesses(address(stoa));
        if (success != (expected == 0) || (!success && bytes4(result) != expected)) {
            revert(
                string.concat(
                    vm.toString(abi.encodePacked(bytes4(call))),
                    " by ",
                    vm.getLabel(caller),
                    " gave ",
                    vm.toString(result)
                )
            );
        }

        Rule rule = ruleOf[bytes4(call)];
        if (rule == Rule.Anyone || rule == Rule.SeasonRead) assertEq(writes.length, 0, "an open function wrote");
        for (uint256 i; i < reads.length; ++i) {
            require(uint256(reads[i]) > type(uint64).max, "a facet used ordinary storage");
        }
        vm.revertToStateAndDelete(snapshot);
    }

    /// @dev For a call straight to the diamond.
    function _verdict(address caller, Rule rule) private view returns (bytes4) {
        if (rule == Rule.Anyone) return 0;
        if (rule <= Rule.Holder) return ISeasonErrors.NotASeason.selector;
        if (rule == Rule.DiamondItself) return IAirdrop.NotTheDiamond.selector;
        if (rule >= Rule.Relay) return IDiamondCut.FunctionNotFound.selector;
        if (caller == _entitled(rule)) return 0;
        if (rule == Rule.Owner) return IOwnership.NotOwner.selector;
        if (rule == Rule.PendingOwner) return IOwnership.NotPendingOwner.selector;
        return caller == owner ? bytes4(0) : IRoles.MissingRole.selector;
    }

    /// @dev Whom a forger would name.
    function _entitled(Rule rule) private view returns (address) {
        if (rule <= Rule.Holder) return alice;
        if (rule > Rule.Guardian) return address(stoa);
        return [owner, pending, operator, guardian][uint256(rule) - uint256(Rule.Owner)];
    }

    function _seasonFor(bytes memory call) private pure returns (uint256) {
        if (bytes4(call) == IMint.mintWithVoucher.selector) return 1;
        if (bytes4(call) == IBatchMint.mintBatchWithVoucher.selector) return 1;
        return bytes4(call) == IMint.mintWithProof.selector ? 2 : 3;
    }
}
