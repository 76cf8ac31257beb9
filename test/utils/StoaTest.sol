// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {CommonBase} from "forge-std/Base.sol";
import {StdAssertions} from "forge-std/StdAssertions.sol";
import {StdUtils} from "forge-std/StdUtils.sol";
import {Deploy} from "../../script/Deploy.s.sol";
import {IDiamondCut} from "../../src/interfaces/IDiamondCut.sol";
import {GUARDIAN_ROLE, OPERATOR_ROLE} from "../../src/interfaces/IRoles.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {IStoa} from "../../src/interfaces/IStoa.sol";
import {MintRule, SeasonSettings} from "../../src/interfaces/SeasonTypes.sol";
import {list} from "./Lists.sol";
import {Permits} from "./Permits.sol";

/// @title A diamond from the deploy script, with its roles granted and no season yet
/// @dev Tests see the contracts only through their interfaces, and load their code from the build's artifacts. So a
/// change to a facet recompiles no test, and the mutation run can swap an artifact.
abstract contract StoaTest is CommonBase, StdAssertions, StdUtils {
    uint256 internal constant SIGNER_KEY = 0x5704;
    uint256 internal constant START = 1_800_000_000;
    uint256 internal constant DEADLINE = START + 1 days;
    string internal constant BASE_URI = "ipfs://bafybeih7e5dmkyk25up5vxug4q3hrg2fxbzf23dfrac2fns5h7z4aa7ioi/";

    address internal owner = _account("owner");
    address internal operator = _account("operator");
    address internal guardian = _account("guardian");
    address internal stranger = _account("stranger");
    address internal alice = _account("alice");
    address internal bob = _account("bob");
    address internal carol = _account("carol");
    address internal signer = vm.addr(SIGNER_KEY);

    Deploy internal deployer;
    IStoa internal stoa;

    function setUp() public virtual {
        vm.warp(START);
        deployer = Deploy(vm.deployCode("Deploy.s.sol:Deploy"));
        stoa = _deploy();
        vm.startPrank(owner);
        stoa.grantRole(OPERATOR_ROLE, operator);
        stoa.grantRole(GUARDIAN_ROLE, guardian);
        vm.stopPrank();
    }

    function _deploy() internal virtual returns (IStoa) {
        return deployer.deploy(owner);
    }

    function _create(MintRule rule) internal returns (ISeason) {
        return _create(_settings(rule));
    }

    function _create(SeasonSettings memory settings) internal returns (ISeason) {
        uint256 edition = stoa.seasonCount();
        vm.prank(operator);
        (, address season) = stoa.createSeason(settings, edition);
        return ISeason(season);
    }

    function _mint(ISeason season, address account, uint256[] memory ids) internal {
        vm.prank(account);
        season.mint(ids);
    }

    function _send(ISeason season, address from, address to, uint256 id, uint256 value) internal {
        vm.prank(from);
        season.safeTransferFrom(from, to, id, value, "");
    }

    function _cut(IDiamondCut.FacetCut[] memory cuts) internal {
        vm.prank(owner);
        stoa.diamondCut(cuts, address(0), "");
    }

    function _pause() internal {
        vm.prank(guardian);
        stoa.pause();
    }

    function _assertReverts(address target, bytes memory call, bytes memory reason) internal {
        (bool success, bytes memory result) = target.call(call);
        assertFalse(success, "the call went through");
        assertEq(result, reason, "the reason differs");
    }

    /// @dev Ids 1 to 300, which is three pages of the ledger. The allowlist gives token 1 to alice.
    function _settings(MintRule rule) internal view returns (SeasonSettings memory settings) {
        settings.name = "Spring";
        settings.symbol = "SPR";
        settings.baseUri = BASE_URI;
        settings.firstId = 1;
        settings.tokenCount = 300;
        settings.rule = rule;
        settings.transferable = true;
        if (rule == MintRule.Voucher) settings.signer = signer;
        if (rule == MintRule.Allowlist) settings.allowlistRoot = Permits.root(alice, list(1));
    }

    function _account(string memory name) internal returns (address account) {
        account = vm.addr(uint256(keccak256(bytes(name))));
        vm.label(account, name);
    }
}
