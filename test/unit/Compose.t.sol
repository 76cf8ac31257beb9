// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IDiamondCut} from "../../src/interfaces/IDiamondCut.sol";
import {GUARDIAN_ROLE} from "../../src/interfaces/IRoles.sol";
import {Cuts} from "../utils/Cuts.sol";
import {people} from "../utils/Lists.sol";
import {StoaTest} from "../utils/StoaTest.sol";

/// @title A facet in Compose's manner: it imports nothing of ours, and finds its state by namespace alone
contract ForeignFacet {
    struct Holder {
        address account;
    }

    struct Interfaces {
        mapping(bytes4 => bool) supported;
    }

    struct Access {
        mapping(address => mapping(bytes32 => bool)) hasRole;
        mapping(bytes32 => bytes32) adminRole;
    }

    error Unauthorized();

    function nominate(address account) external {
        if (msg.sender != _holder("erc173.owner").account) revert Unauthorized();
        _holder("erc173.owner.pending").account = account;
    }

    function takeOver() external {
        if (msg.sender != _holder("erc173.owner.pending").account) revert Unauthorized();
        _holder("erc173.owner").account = msg.sender;
        delete _holder("erc173.owner.pending").account;
    }

    function claim(bytes4 interfaceId) external {
        if (msg.sender != _holder("erc173.owner").account) revert Unauthorized();
        Interfaces storage interfaces;
        bytes32 slot = keccak256("erc165");
        assembly ("memory-safe") {
            interfaces.slot := slot
        }
        interfaces.supported[interfaceId] = true;
    }

    function appoint(bytes32 role, address account) external {
        Access storage access;
        bytes32 slot = keccak256("compose.accesscontrol");
        assembly ("memory-safe") {
            access.slot := slot
        }
        if (!access.hasRole[msg.sender][access.adminRole[role]]) revert Unauthorized();
        access.hasRole[account][role] = true;
    }

    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(this.nominate.selector, this.takeOver.selector, this.claim.selector, this.appoint.selector);
    }

    function _holder(bytes memory namespace) private pure returns (Holder storage holder) {
        bytes32 slot = keccak256(namespace);
        assembly ("memory-safe") {
            holder.slot := slot
        }
    }
}

contract ComposeTest is StoaTest {
    ForeignFacet private foreign;

    function setUp() public override {
        super.setUp();
        address facet = address(new ForeignFacet());
        _cut(Cuts.many(facet, IDiamondCut.FacetCutAction.Add, deployer.selectorsOf(facet)));
        foreign = ForeignFacet(address(stoa));
    }

    function test_RevertWhen_OurStateGivesTheCallerNoRight() public {
        vm.startPrank(stranger);
        vm.expectRevert(ForeignFacet.Unauthorized.selector);
        foreign.nominate(stranger);
        vm.expectRevert(ForeignFacet.Unauthorized.selector);
        foreign.appoint(GUARDIAN_ROLE, stranger);
    }

    function test_EitherFacetCanFinishTheOthersChangeOfOwner() public {
        vm.prank(owner);
        foreign.nominate(alice);
        vm.startPrank(alice);
        stoa.acceptOwnership();
        stoa.transferOwnership(bob);
        vm.startPrank(bob);
        foreign.takeOver();

        assertEq(people(stoa.owner(), stoa.pendingOwner()), people(bob, address(0)));
    }

    function test_RolesAreSharedBothWays() public {
        vm.prank(owner);
        stoa.grantRole(0, alice);
        vm.prank(alice);
        foreign.appoint(GUARDIAN_ROLE, bob);
        vm.prank(bob);
        stoa.pause();

        assertTrue(stoa.paused());
    }

    function test_AnInterfaceThatItClaimsIsReported() public {
        vm.prank(owner);
        foreign.claim(0x12345678);
        assertTrue(stoa.supportsInterface(0x12345678));
    }
}
