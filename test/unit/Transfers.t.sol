// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC1155Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {MintRule} from "../../src/interfaces/SeasonTypes.sol";
import {ERC1155Behaviour} from "../utils/ERC1155Behaviour.sol";
import {Receiver, newReceiver} from "../utils/Receiver.sol";
import {newReferenceToken} from "../utils/ReferenceToken.sol";

contract TransfersTest is ERC1155Behaviour {
    function setUp() public override {
        super.setUp();
        _use(_create(MintRule.Open));
    }

    /// @dev Here a season differs from OpenZeppelin's token, which reverts without a reason.
    function test_RevertWhen_TheReceiversAnswerIsMalformed() public {
        for (uint8 mode = uint8(Receiver.Mode.DirtyAnswer); mode <= uint8(Receiver.Mode.NoAnswer); ++mode) {
            address receiver = address(newReceiver(Receiver.Mode(mode)));
            vm.expectRevert(abi.encodeWithSelector(IERC1155Errors.ERC1155InvalidReceiver.selector, receiver));
            _send(token, alice, receiver, 1, 1);
        }
    }

    function test_TokensOfAClosedOrEarlierSeasonStillMove() public {
        vm.prank(operator);
        stoa.closeSeason(1);
        _send(token, alice, bob, 1, 1);
        _create(MintRule.Open);
        _send(token, alice, bob, 1, 1);
        assertEq(token.balanceOf(bob, 1), 2);
    }
}

/// @title Shows that the suite asks for nothing but the standard
contract ReferenceTokenTest is ERC1155Behaviour {
    function setUp() public override {
        _use(newReferenceToken());
    }
}
