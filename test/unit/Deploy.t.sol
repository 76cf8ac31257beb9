// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Test} from "forge-std/Test.sol";
import {Deploy} from "../../script/Deploy.s.sol";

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
}
