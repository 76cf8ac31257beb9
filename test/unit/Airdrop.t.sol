// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC1155Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IAirdrop} from "../../src/interfaces/IAirdrop.sol";
import {ISeasonErrors} from "../../src/interfaces/ISeasonErrors.sol";
import {list, people} from "../utils/Lists.sol";
import {Receiver, newReceiver} from "../utils/Receiver.sol";
import {BatchBehaviour} from "./BatchBehaviour.sol";

contract AirdropTest is BatchBehaviour {
    function test_RevertWhen_AnIdIsUnknown() public {
        bytes memory reason = abi.encodeWithSelector(ISeasonErrors.UnknownToken.selector, 301, 1, 300);
        _refuses(people(bob, alice), list(1, 301), reason);
        _refuses(people(bob, address(newReceiver(Receiver.Mode.Accept))), list(1, 301), reason);
    }

    function test_RevertWhen_AnAccountIsZero() public {
        bytes memory reason = abi.encodeWithSelector(IERC1155Errors.ERC1155InvalidReceiver.selector, address(0));
        _refuses(people(alice, address(0)), list(1, 1), reason);
    }

    function _call(address[] memory accounts, uint256[] memory ids)
        internal
        view
        override
        returns (address, bytes memory)
    {
        return (address(stoa), abi.encodeCall(stoa.airdrop, (seasonId, accounts, ids)));
    }

    function _expectSkip(address account, uint256 id, IAirdrop.AirdropOutcome outcome) internal override {
        vm.expectEmit(address(stoa));
        emit IAirdrop.AirdropSkipped(1, account, id, outcome);
    }
}
