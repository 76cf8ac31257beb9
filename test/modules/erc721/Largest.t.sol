// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IHoldings} from "../../../src/interfaces/IHoldings.sol";
import {MintRule, SeasonKind, SeasonSettings} from "../../../src/interfaces/SeasonTypes.sol";
import {list, range} from "../../utils/Lists.sol";
import {ERC721Test} from "../ERC721Test.sol";

/// @title The views that scan, at the largest season
/// @dev Storage is cold at the start of each test, as in a node's `eth_call`. Alice holds the last 1,100 of 65,536
/// unique tokens, and as many editions. A scan costs the same however many bits it finds.
contract ERC721LargestTest is ERC721Test {
    uint256 private constant LAST = 65_536;
    uint256 private constant HELD = 1100;
    /// @dev The most that a scan may take. geth allows a call 50 million. Mutation and coverage runs have no optimizer.
    uint256 private immutable GAS = vm.envOr("FOUNDRY_OPTIMIZER", true) ? 2_000_000 : 10_000_000;

    function setUp() public override {
        super.setUp();
        SeasonSettings memory settings = _settings(MintRule.Open);
        settings.tokenCount = uint32(LAST);
        for (uint256 i = 2; i > 0; --i) {
            kind = SeasonKind(i);
            _open(settings);
            vm.prank(alice);
            season.mint(range(LAST - HELD + 1, HELD));
        }
    }

    function test_BalanceOf() public view {
        assertEq(season.balanceOf{gas: GAS}(alice), HELD);
    }

    function test_TotalSupply() public view {
        assertEq(season.totalSupply{gas: GAS}(), HELD);
    }

    function test_TokenByIndex() public view {
        assertEq(season.tokenByIndex{gas: GAS}(HELD - 1), LAST);
    }

    function test_TokenOfOwnerByIndex() public view {
        assertEq(season.tokenOfOwnerByIndex{gas: GAS}(alice, HELD - 1), LAST);
    }

    function test_TokensOf() public view {
        assertEq(season.tokensOf{gas: 2 * GAS}(alice), range(LAST - HELD + 1, HELD));
    }

    function test_UnmintedIdsStopsAtAThousand() public view {
        assertEq(season.unmintedIds{gas: GAS}(1, LAST, 1001), range(1, 1000));
        assertEq(season.unmintedIds(LAST - HELD, LAST, 0), list(LAST - HELD));
    }

    function test_HoldingsOfPagesThroughEditions() public view {
        (IHoldings.Holding[] memory page, uint256 nextSeason, uint256 nextId) =
            stoa.holdingsOf{gas: 3 * GAS}(alice, 1, 0, 0);
        assertEq(list(page[999].id, nextSeason, nextId), list(1000, 1, 1000));
        (page,,) = stoa.holdingsOf{gas: 3 * GAS}(alice, nextSeason, nextId, 101);
        assertEq(list(page[0].id, page[99].id, page[100].id), list(1001, HELD, LAST - HELD + 1));
    }
}
