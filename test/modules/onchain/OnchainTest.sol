// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {ISeason} from "../../../src/interfaces/ISeason.sol";
import {MintRule, SeasonKind, SeasonSettings} from "../../../src/interfaces/SeasonTypes.sol";
import {IOnchainModule} from "../../../src/modules/onchain/IOnchainModule.sol";
import {list} from "../../utils/Lists.sol";
import {StoaTest} from "../../utils/StoaTest.sol";
import {Modules} from "../Modules.sol";
import {Samples} from "./Samples.sol";

/// @title A diamond with the modules `erc721` and `onchain`, and a content of the ids 1 to 3 that no season has yet
abstract contract OnchainTest is StoaTest {
    uint256 internal constant ALL = type(uint256).max;

    IOnchainModule internal onchain;
    Samples internal samples;
    bytes32 internal content;

    function setUp() public virtual override {
        super.setUp();
        Modules.add(stoa, deployer, "erc721");
        Modules.add(stoa, deployer, "onchain");
        onchain = IOnchainModule(address(stoa));
        samples = Samples(vm.deployCode("Samples.sol"));
        content = _upload("Lotus", 1, 3);
    }

    function _upload(string memory tag, uint256 firstId, uint256 count) internal returns (bytes32) {
        return samples.upload(onchain, samples.build(tag, firstId, count, 0), ALL);
    }

    function _createOnchain(SeasonSettings memory settings, SeasonKind kind, bytes32 hash) internal returns (ISeason) {
        uint256 edition = stoa.seasonCount();
        vm.prank(operator);
        (uint256 seasonId, address season) = onchain.createOnchainSeason(settings, edition, kind, hash);
        assertEq(season, stoa.seasonAddress(seasonId));
        return ISeason(season);
    }

    /// @dev Under the voucher rule. Alice has artwork 2: in editions, as token 1.
    function _open(SeasonKind kind) internal returns (ISeason season) {
        season = _createOnchain(_onchainSettings(content), kind, content);
        address[] memory accounts = new address[](1);
        accounts[0] = alice;
        uint256 seasonId = stoa.seasonCount();
        vm.prank(operator);
        stoa.airdrop(seasonId, accounts, list(2));
    }

    function _onchainSettings(bytes32 hash) internal view returns (SeasonSettings memory settings) {
        settings = _settings(MintRule.Voucher);
        settings.baseUri = string.concat("onchain://", vm.toString(hash), "/");
        settings.tokenCount = 3;
    }

    function _refuses(address caller, address target, bytes memory call, bytes memory reason) internal {
        vm.prank(caller);
        _assertReverts(target, call, reason);
    }
}
