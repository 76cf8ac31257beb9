// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {StdInvariant} from "forge-std/StdInvariant.sol";
import {Vm} from "forge-std/Vm.sol";
import {IDiamondCut} from "../../src/interfaces/IDiamondCut.sol";
import {GUARDIAN_ROLE, OPERATOR_ROLE} from "../../src/interfaces/IRoles.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {IStoa} from "../../src/interfaces/IStoa.sol";
import {Release} from "../upgrade/Release.sol";
import {Receiver, newReceiver} from "../utils/Receiver.sol";
import {StoaTest} from "../utils/StoaTest.sol";
import {Model} from "./Model.sol";
import {Breach, Monitor} from "./Monitor.sol";
import {SPARE_SELECTORS, Tally, World, probedIds} from "./World.sol";
import {Handlers} from "./handlers/Handlers.sol";

/// @title Sets up a run: a diamond of version 1.0.0, a season of each rule, and the handlers
abstract contract InvariantBase is StoaTest, StdInvariant {
    Model internal model;
    Monitor internal monitor;
    Tally internal tally;
    address[5] internal accounts;
    /// @dev The build's selectors, and the spare ones.
    bytes4[] internal selectors;

    function setUp() public override {
        vm.recordLogs();
        super.setUp();
        Vm.Log[] memory logs = vm.getRecordedLogs();
        monitor = Monitor(vm.deployCode("Monitor.sol:Monitor", abi.encode(stoa)));
        monitor.ingest(logs);
        model = Model(vm.deployCode("Model.sol:Model"));
        model.setOwners(owner, address(0));
        model.setRole(OPERATOR_ROLE, operator, true);
        model.setRole(GUARDIAN_ROLE, guardian, true);
        tally = Tally(vm.deployCode("World.sol:Tally"));
        address reentering = address(newReceiver(Receiver.Mode.Accept));
        accounts = [alice, operator, guardian, reentering, address(newReceiver(Receiver.Mode.RevertWithReason))];

        IDiamondCut.FacetCut[] memory spares = deployer.deployFacets();
        for (uint256 i; i < spares.length; ++i) {
            for (uint256 j; j < spares[i].functionSelectors.length; ++j) {
                selectors.push(spares[i].functionSelectors[j]);
            }
        }
        for (uint32 i; i < SPARE_SELECTORS; ++i) {
            selectors.push(bytes4(i));
        }

        World memory world = World(stoa, model, monitor, tally, accounts);
        Handlers handlers = Handlers(
            vm.deployCode(
                "Handlers.sol:Handlers", abi.encode(world, Release.routesOf(stoa), spares, deployer.deployFacets())
            )
        );
        targetContract(address(handlers));
        targetSender(stranger);
        for (uint256 i; i < 3; ++i) {
            handlers.createSeason(i);
        }
    }

    /// @dev Forge forgets a run's state when it ends, so `npm run test:invariants` adds the runs up from a file.
    function afterInvariant() external {
        string memory file = vm.envOr("STOA_TALLY_FILE", string(""));
        if (bytes(file).length != 0) vm.writeLine(file, tally.lines());
    }

    function _deploy() internal override returns (IStoa) {
        return Release.deploy(owner);
    }

    /// @dev Runs `check` for every season and account.
    function _forEachHolder(function(uint256, ISeason, address) view check) internal view {
        for (uint256 seasonId = model.seasonCount(); seasonId > 0; --seasonId) {
            ISeason season = _season(seasonId);
            for (uint256 i; i < accounts.length; ++i) {
                check(seasonId, season, accounts[i]);
            }
        }
    }

    function _season(uint256 seasonId) internal view returns (ISeason) {
        return ISeason(model.season(seasonId).location);
    }

    /// @dev The account's real balance of each probed id.
    function _balances(ISeason season, address account) internal view returns (uint256[] memory) {
        uint256[7] memory probed = probedIds();
        address[] memory same = new address[](probed.length);
        uint256[] memory ids = new uint256[](probed.length);
        for (uint256 i; i < probed.length; ++i) {
            (same[i], ids[i]) = (account, probed[i]);
        }
        return season.balanceOfBatch(same, ids);
    }

    function _assertNever(Breach breach, string memory what) internal view {
        assertEq(monitor.breaches(breach), 0, what);
    }
}
