// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC721Enumerable} from "@openzeppelin/contracts/token/ERC721/extensions/IERC721Enumerable.sol";
import {Arrays} from "@openzeppelin/contracts/utils/Arrays.sol";
import {StdInvariant} from "forge-std/StdInvariant.sol";
import {IHoldings} from "../../../../src/interfaces/IHoldings.sol";
import {MintRule, SeasonKind, SeasonSettings} from "../../../../src/interfaces/SeasonTypes.sol";
import {IMirror} from "../../../../src/modules/bridge/IMirror.sol";
import {IERC721Season} from "../../../../src/modules/erc721/IERC721Season.sol";
import {oneSet} from "../../../utils/Lists.sol";
import {Receiver, newReceiver} from "../../../utils/Receiver.sol";
import {ERC721Test} from "../../ERC721Test.sol";
import {ERC721Handler} from "./ERC721Handler.sol";

/// @title The properties of `erc721` (E) and `bridge` (B) in docs/invariants.md
contract ERC721Invariants is ERC721Test, StdInvariant {
    ERC721Handler private handler;
    address[] private accounts;

    function setUp() public override {
        super.setUp();
        SeasonSettings memory settings = _settings(MintRule.Open);
        settings.sets = oneSet(250, 300);
        _open(settings);
        kind = SeasonKind.ERC721Editions;
        _open(settings);
        _createMirror();

        accounts = [alice, bob, carol, address(newReceiver(Receiver.Mode.Accept))];
        handler = ERC721Handler(vm.deployCode("ERC721Handler.sol", abi.encode(stoa, accounts, minter)));
        targetContract(address(handler));
    }

    /// forge-config: default.invariant.runs = 6
    /// forge-config: deep.invariant.runs = 400
    function invariant_AllOfBothModules() public view {
        _e1_EveryMoveEndsAsOpenZeppelinsDoes();
        _e2_AMintSucceedsExactlyWithinTheLimits();
        for (uint256 seasonId = 1; seasonId <= 3; ++seasonId) {
            IERC721Season ours = IERC721Season(stoa.seasonAddress(seasonId));
            _e3_OwnersAndApprovalsEqualOpenZeppelins(ours, handler.twins(seasonId));
            _e4_EveryListHasWhatOpenZeppelinsHas(ours, handler.twins(seasonId));
            _e5_HoldingsOfListsExactlyWhatIsHeld(ours, seasonId);
        }
        _e6_AnEditionKeepsItsArtwork();
        _e7_UnmintedIdsAreThoseNeverMinted();
        _b1_OnlyTheMinterMintsAndOnlyAnAbsentId();
        _b2_ATokenHasTheUriOfItsLatestMint();
    }

    function _e1_EveryMoveEndsAsOpenZeppelinsDoes() private view {
        assertEq(handler.breaches("E1"), 0, "E1");
    }

    function _e2_AMintSucceedsExactlyWithinTheLimits() private view {
        assertEq(handler.breaches("E2"), 0, "E2");
    }

    function _e3_OwnersAndApprovalsEqualOpenZeppelins(IERC721Season ours, IERC721Enumerable twin) private view {
        uint256[] memory ids = _all(twin);
        for (uint256 i; i < ids.length; ++i) {
            assertEq(ours.ownerOf(ids[i]), twin.ownerOf(ids[i]), "E3");
            assertEq(ours.getApproved(ids[i]), twin.getApproved(ids[i]), "E3");
        }
        for (uint256 i; i < accounts.length ** 2; ++i) {
            (address holder, address other) = (accounts[i / accounts.length], accounts[i % accounts.length]);
            assertEq(ours.isApprovedForAll(holder, other), twin.isApprovedForAll(holder, other), "E3");
        }
    }

    function _e4_EveryListHasWhatOpenZeppelinsHas(IERC721Season ours, IERC721Enumerable twin) private view {
        assertEq(_all(ours), _all(twin), "E4");
        _assertSameRefusal(ours, twin, abi.encodeCall(twin.tokenByIndex, (twin.totalSupply())));
        _assertSameRefusal(ours, twin, abi.encodeCall(twin.balanceOf, (address(0))));
        _assertSameRefusal(ours, twin, abi.encodeCall(twin.tokenOfOwnerByIndex, (address(0), 0)));
        for (uint256 i; i < accounts.length; ++i) {
            uint256[] memory held = _held(twin, accounts[i]);
            assertEq(_held(ours, accounts[i]), held, "E4");
            assertEq(Arrays.sort(ours.tokensOf(accounts[i])), held, "E4");
            _assertSameRefusal(ours, twin, abi.encodeCall(twin.tokenOfOwnerByIndex, (accounts[i], held.length)));
        }
    }

    function _e5_HoldingsOfListsExactlyWhatIsHeld(IERC721Season ours, uint256 seasonId) private view {
        for (uint256 i; i < accounts.length; ++i) {
            uint256[] memory held = ours.tokensOf(accounts[i]);
            (uint256 count, uint256 nextSeason, uint256 nextId) = (0, seasonId, 0);
            while (nextSeason == seasonId) {
                IHoldings.Holding[] memory page;
                (page, nextSeason, nextId) = stoa.holdingsOf(accounts[i], seasonId, nextId, 3);
                for (uint256 j; j < page.length && page[j].seasonId == seasonId; ++j) {
                    assertEq(abi.encode(page[j]), abi.encode(seasonId, ours, held[count++], 1), "E5");
                }
            }
            assertEq(count, held.length, "E5");
        }
    }

    function _e6_AnEditionKeepsItsArtwork() private view {
        uint256[] memory ids = _all(season);
        for (uint256 i; i < ids.length; ++i) {
            assertEq(season.originalOf(ids[i]), handler.originals(ids[i]), "E6");
        }
    }

    function _e7_UnmintedIdsAreThoseNeverMinted() private view {
        uint256[] memory ids = IERC721Season(stoa.seasonAddress(1)).unmintedIds(1, 300, 0);
        uint256 count;
        for (uint256 id = 1; id <= 300; ++id) {
            if (!handler.taken(id)) assertEq(ids[count++], id, "E7");
        }
        assertEq(count, ids.length, "E7");
    }

    function _b1_OnlyTheMinterMintsAndOnlyAnAbsentId() private view {
        assertEq(handler.breaches("B1"), 0, "B1");
        assertEq(IMirror(stoa.seasonAddress(3)).minter(), handler.minter(), "B1");
    }

    function _b2_ATokenHasTheUriOfItsLatestMint() private view {
        IMirror mirror = IMirror(stoa.seasonAddress(3));
        uint256[] memory ids = _all(mirror);
        for (uint256 i; i < ids.length; ++i) {
            assertEq(mirror.tokenURI(ids[i]), handler.uris(ids[i]), "B2");
        }
    }

    function _assertSameRefusal(IERC721Enumerable ours, IERC721Enumerable twin, bytes memory call) private view {
        (, bytes memory reason) = address(ours).staticcall(call);
        (, bytes memory expected) = address(twin).staticcall(call);
        assertEq(reason, expected, "E4");
    }

    function _all(IERC721Enumerable token) private view returns (uint256[] memory ids) {
        ids = new uint256[](token.totalSupply());
        for (uint256 i; i < ids.length; ++i) {
            ids[i] = token.tokenByIndex(i);
        }
        Arrays.sort(ids);
    }

    function _held(IERC721Enumerable token, address account) private view returns (uint256[] memory ids) {
        ids = new uint256[](token.balanceOf(account));
        for (uint256 i; i < ids.length; ++i) {
            ids[i] = token.tokenOfOwnerByIndex(account, i);
        }
        Arrays.sort(ids);
    }
}
