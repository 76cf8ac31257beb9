// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {ISeason} from "../../src/interfaces/ISeason.sol";
import {MintRule, SeasonKind, SeasonSettings} from "../../src/interfaces/SeasonTypes.sol";
import {IBridgeModule} from "../../src/modules/bridge/IBridgeModule.sol";
import {IMirror} from "../../src/modules/bridge/IMirror.sol";
import {IERC721Module} from "../../src/modules/erc721/IERC721Module.sol";
import {IERC721Season} from "../../src/modules/erc721/IERC721Season.sol";
import {list} from "../utils/Lists.sol";
import {StoaTest} from "../utils/StoaTest.sol";
import {Modules} from "./Modules.sol";

/// @title A diamond with the modules `erc721` and `bridge`
abstract contract ERC721Test is StoaTest {
    address internal minter = _account("minter");
    IERC721Module internal erc721;
    IBridgeModule internal bridge;

    /// @dev The season under test.
    IERC721Season internal season;
    SeasonKind internal kind;

    /// @dev Runs the test from the same state for each kind up to `last`, with a new `season` under the open rule.
    modifier eachKindTo(SeasonKind last) {
        for (uint256 i = 1; i <= uint256(last); ++i) {
            uint256 snapshot = vm.snapshotState();
            kind = SeasonKind(i);
            if (kind == SeasonKind.ERC721Mirror) season = IERC721Season(address(_createMirror()));
            else _open(_settings(MintRule.Open));
            _;
            vm.stopPrank();
            vm.revertToState(snapshot);
        }
    }

    function setUp() public virtual override {
        super.setUp();
        _addModules();
        kind = SeasonKind.ERC721;
    }

    function _addModules() internal {
        Modules.add(stoa, deployer, "erc721");
        Modules.add(stoa, deployer, "bridge");
        (erc721, bridge) = (IERC721Module(address(stoa)), IBridgeModule(address(stoa)));
    }

    /// @dev Makes a new season of `kind` the one under test.
    function _open(SeasonSettings memory settings) internal returns (uint256 seasonId) {
        uint256 edition = stoa.seasonCount();
        address created;
        vm.prank(operator);
        (seasonId, created) = erc721.createERC721Season(settings, edition, kind == SeasonKind.ERC721Editions);
        season = IERC721Season(created);
    }

    function _createMirror() internal returns (IMirror) {
        uint256 edition = stoa.seasonCount();
        vm.prank(operator);
        (, address mirror) = bridge.createMirror("Far", "FAR", minter, edition);
        return IMirror(mirror);
    }

    /// @dev Ids given in order from 1 are the tokens' ids in every kind.
    function _give(address account, uint256 id) internal {
        vm.prank(kind == SeasonKind.ERC721Mirror ? minter : account);
        if (kind == SeasonKind.ERC721Mirror) IMirror(address(season)).mint(account, id, "far://token");
        else season.mint(list(id));
    }

    function _refuses(address caller, bytes memory call, bytes memory reason) internal {
        vm.prank(caller);
        _assertReverts(address(season), call, reason);
    }

    /// @dev For `Permits`, and for ERC-1155's functions.
    function _asERC1155() internal view returns (ISeason) {
        return ISeason(address(season));
    }
}
