// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {ISeason} from "../../../src/interfaces/ISeason.sol";
import {MintRule, SeasonSettings} from "../../../src/interfaces/SeasonTypes.sol";
import {IERC721Module} from "../../../src/modules/erc721/IERC721Module.sol";
import {StoaTest} from "../../utils/StoaTest.sol";
import {Modules} from "../Modules.sol";

/// @title For a season that is not on chain, each function that the module takes over does what the core's does
contract OverridesTest is StoaTest {
    struct Trial {
        address caller;
        address target;
        bytes data;
    }

    Trial[] private trials;

    function test_EachResultErrorAndEventIsTheCores() public {
        Modules.add(stoa, deployer, "erc721");
        SeasonSettings memory settings = _settings(MintRule.Open);
        _addReads(address(_create(settings)));
        (settings.rule, settings.signer) = (MintRule.Voucher, signer);
        (settings.firstId, settings.tokenCount) = (0, 2);
        _create(settings);
        _create(settings);
        vm.startPrank(operator);
        (, address other) = IERC721Module(address(stoa)).createERC721Season(settings, 9, false);
        stoa.freezeMetadata(3);
        stoa.closeSeason(3);
        vm.stopPrank();
        _addReads(other);
        _addReads(address(stoa));
        for (uint256 seasonId = 1; seasonId <= 5; ++seasonId) {
            _add(stranger, abi.encodeCall(stoa.setBaseURI, (seasonId, "ar://x/")));
            _add(operator, abi.encodeCall(stoa.setBaseURI, (seasonId, "ar://x")));
            _add(operator, abi.encodeCall(stoa.setBaseURI, (seasonId, "ar://x/")));
            _add(stranger, abi.encodeCall(stoa.setSigner, (seasonId, bob)));
            _add(operator, abi.encodeCall(stoa.setSigner, (seasonId, bob)));
            _add(stranger, abi.encodeCall(stoa.getSeason, (seasonId)));
            for (uint256 i; i < 9; ++i) {
                _add(stranger, abi.encodeCall(stoa.announceURIs, (seasonId, i / 3, i % 3)));
            }
        }
        _addReads(stoa.seasonAddress(1));

        uint256 snapshot = vm.snapshotState();
        bytes32[] memory ofCore = _run();
        vm.revertToState(snapshot);
        Modules.add(stoa, deployer, "onchain");
        assertEq(_run(), ofCore);
    }

    function _addReads(address season) private {
        trials.push(Trial(stranger, season, abi.encodeCall(ISeason(season).contractURI, ())));
        for (uint256 id; id < 3; ++id) {
            trials.push(Trial(stranger, season, abi.encodeCall(ISeason(season).uri, (id))));
            trials.push(Trial(stranger, season, abi.encodeCall(ISeason(season).tokenURI, (id))));
        }
    }

    function _add(address caller, bytes memory data) private {
        trials.push(Trial(caller, address(stoa), data));
    }

    function _run() private returns (bytes32[] memory outcomes) {
        outcomes = new bytes32[](trials.length);
        for (uint256 i; i < trials.length; ++i) {
            vm.recordLogs();
            vm.prank(trials[i].caller);
            (bool success, bytes memory answer) = trials[i].target.call(trials[i].data);
            outcomes[i] = keccak256(abi.encode(success, answer, vm.getRecordedLogs()));
        }
    }
}
