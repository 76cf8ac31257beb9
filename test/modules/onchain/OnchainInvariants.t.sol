// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {StdInvariant} from "forge-std/StdInvariant.sol";
import {ISeason} from "../../../src/interfaces/ISeason.sol";
import {SeasonKind} from "../../../src/interfaces/SeasonTypes.sol";
import {IOnchainSeason} from "../../../src/modules/onchain/IOnchainSeason.sol";
import {list} from "../../utils/Lists.sol";
import {Permits} from "../../utils/Permits.sol";
import {OnchainHandler} from "./OnchainHandler.sol";
import {OnchainTest} from "./OnchainTest.sol";

/// @title The properties of `onchain` (O) in docs/invariants.md
contract OnchainInvariants is OnchainTest, StdInvariant {
    OnchainHandler private handler;
    bytes32[2] private contents;

    /// @dev Alice mints the artworks 3, 2 and 1, so that an edition's id is not its artwork's.
    function setUp() public override {
        super.setUp();
        contents = [content, _upload("Lily", 1, 3)];
        uint256[] memory ids = list(3, 2, 1);
        for (uint256 kind; kind < 3; ++kind) {
            ISeason season = _createOnchain(_onchainSettings(content), SeasonKind(kind), content);
            season.mintWithVoucher(alice, ids, DEADLINE, Permits.voucher(SIGNER_KEY, season, alice, ids, DEADLINE));
        }
        handler = OnchainHandler(vm.deployCode("OnchainHandler.sol", abi.encode(stoa, samples, [alice, bob], contents)));
        targetContract(address(handler));
    }

    /// forge-config: default.invariant.runs = 4
    /// forge-config: deep.invariant.runs = 400
    function invariant_AllOfOnchain() public view {
        string[5] memory judgedAtEachCall = ["O1", "O2", "O3", "O4", "O5"];
        for (uint256 i; i < judgedAtEachCall.length; ++i) {
            assertEq(handler.breaches(judgedAtEachCall[i]), 0, judgedAtEachCall[i]);
        }
        for (uint256 seasonId = 1; seasonId <= 3; ++seasonId) {
            _o5_TheContentIsTheLastThatWasSet(seasonId);
            for (uint256 id = 1; id <= 3; ++id) {
                _o3_LevelsAndUrisAreTheModels(seasonId, id);
            }
        }
        for (uint256 id = 1; id <= 3; ++id) {
            _o4_UriEqualsTheLastEvent(id);
        }
        assertEq(onchain.onchainSeasonCount(), 3, "O6");
    }

    function _o3_LevelsAndUrisAreTheModels(uint256 seasonId, uint256 id) private view {
        address season = stoa.seasonAddress(seasonId);
        (address holder, uint256 level, uint256 chosen,) = handler.tokens(seasonId, id);
        (bool hasLevel,) = season.staticcall(abi.encodeCall(IOnchainSeason.levelOf, (id)));
        assertEq(hasLevel, holder != address(0), "O3");
        if (!hasLevel) return;

        uint256 shown = chosen == 0 ? level : chosen;
        string memory tag = handler.contentIndex(seasonId) == 0 ? "Lotus" : "Lily";
        assertEq(IOnchainSeason(season).levelOf(id), level, "O3");
        assertEq(IOnchainSeason(season).shownLevelOf(id), shown, "O3");
        assertEq(ISeason(season).tokenURI(id), samples.uri(tag, seasonId == 3 ? 4 - id : id, shown), "O3");
    }

    function _o4_UriEqualsTheLastEvent(uint256 id) private view {
        (,,, bytes32 announced) = handler.tokens(1, id);
        if (announced != 0) assertEq(keccak256(abi.encode(ISeason(stoa.seasonAddress(1)).uri(id))), announced, "O4");
    }

    function _o5_TheContentIsTheLastThatWasSet(uint256 seasonId) private view {
        bytes32 expected = contents[handler.contentIndex(seasonId)];
        assertEq(onchain.contentOf(seasonId), expected, "O5");
        assertEq(stoa.getSeason(seasonId).settings.baseUri, _onchainSettings(expected).baseUri, "O5");
    }
}
