// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Test} from "forge-std/Test.sol";
import {Deploy} from "../../script/Deploy.s.sol";
import {Manifests} from "../../script/Manifests.sol";
import {IStoa} from "../../src/interfaces/IStoa.sol";
import {SeasonKind} from "../../src/interfaces/SeasonTypes.sol";
import {LibCut} from "../../src/libraries/LibCut.sol";

contract EmptyInit {
    function init() external view {
        LibCut.enforceInCut();
    }
}

contract DeployTest is Test {
    function test_TheOwnerComesFromTheEnvironment_AndAMistypedOneIsRefused() public {
        Deploy script = new Deploy();
        address owner = makeAddr("owner");
        vm.setEnv("STOA_OWNER", vm.toString(owner));
        assertEq(script.run().owner(), owner);

        vm.setEnv("STOA_OWNER", vm.toLowercase(vm.toString(owner)));
        assertEq(script.run().owner(), owner);

        string memory lastDigitWrong = "0x3C44CdDdB6a900fa2b585dd299e03d12FA4293BD";
        vm.setEnv("STOA_OWNER", lastDigitWrong);
        vm.expectRevert(abi.encodeWithSignature("BadChecksum(string)", lastDigitWrong));
        script.run();

        vm.setEnv("STOA_OWNER", "0x1234");
        vm.expectRevert();
        script.run();
    }

    function test_ModulesTakeOverWhatTheyOverride() public {
        string[] memory manifests = this.read("{\"modules\": [\"erc721\", \"bridge\", \"onchain\", \"sales\"]}");
        IStoa stoa = new Deploy().deployWith(address(1), manifests);
        assertEq(stoa.facetAddress(stoa.holdingsOf.selector).code, vm.getDeployedCode("ERC721HoldingsFacet"));
        assertEq(_facetOf(stoa, "uri(uint256)").code, vm.getDeployedCode("OnchainMetadataFacet"));
        assertEq(_facetOf(stoa, "mirrorCount()").code, vm.getDeployedCode("MirrorAdminFacet"));
    }

    function test_AModulesInitRunsInTheFirstCut() public {
        string[] memory manifests = new string[](1);
        manifests[0] = "{\"name\": \"a\", \"init\": {\"contract\": \"Deploy.t.sol:EmptyInit\"}}";
        IStoa stoa = new Deploy().deployWith(address(1), manifests);
        assertTrue(stoa.initHasRun(keccak256(type(EmptyInit).runtimeCode)));
        assertNotEq(stoa.seasonImplementation(SeasonKind.ERC1155), address(0));
    }

    function test_WhatTheScriptCannotDeployRightIsRefused() public {
        vm.expectRevert(abi.encodeWithSelector(Manifests.ModuleOutOfOrder.selector, "bridge", "erc721"));
        this.read("{\"modules\": [\"bridge\", \"erc721\"]}");

        Deploy script = new Deploy();
        string[] memory manifests = new string[](1);
        manifests[0] = "{\"name\": \"a\", \"facets\": [\"ERC721HoldingsFacet.sol\"]}";
        vm.expectPartialRevert(Deploy.NotAnOverride.selector);
        script.deployWith(address(1), manifests);

        manifests[0] = "{\"name\": \"a\", \"init\": {\"contract\": \"EmptyInit\", \"args\": [1]}}";
        vm.expectPartialRevert(Manifests.InitHasArguments.selector);
        script.deployWith(address(1), manifests);
    }

    function read(string memory config) external view returns (string[] memory) {
        return Manifests.read(config);
    }

    function _facetOf(IStoa stoa, string memory signature) private view returns (address) {
        return stoa.facetAddress(bytes4(keccak256(bytes(signature))));
    }
}
