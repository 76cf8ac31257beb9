// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IAirdrop} from "../../src/interfaces/IAirdrop.sol";
import {IMint} from "../../src/interfaces/IMint.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {ISeasonErrors} from "../../src/interfaces/ISeasonErrors.sol";
import {MintRule} from "../../src/interfaces/SeasonTypes.sol";
import {list, none, people} from "../utils/Lists.sol";
import {Permits} from "../utils/Permits.sol";
import {Receiver, newReceiver} from "../utils/Receiver.sol";
import {Safes} from "../utils/Safes.sol";
import {BatchBehaviour} from "./BatchBehaviour.sol";

/// @title A receiver whose hook makes a call to the season
contract Repeater {
    bytes private data;

    fallback(bytes calldata) external returns (bytes memory) {
        (bool success,) = msg.sender.call(data);
        require(success);
        return abi.encode(msg.sig);
    }

    function plan(bytes calldata next) external {
        data = next;
    }
}

contract BatchMintTest is BatchBehaviour {
    function test_RevertWhen_TheBatchIsEmpty() public {
        _refuses(new address[](0), none(), abi.encodePacked(IMint.NothingToMint.selector));
    }

    function test_RevertWhen_TheSeasonHasAnotherRule() public {
        season = _create(MintRule.Open);
        bytes memory reason =
            abi.encodeWithSelector(ISeasonErrors.WrongMintRule.selector, MintRule.Open, MintRule.Voucher);
        _refuses(people(alice), list(1), reason);
    }

    function test_RevertWhen_TheDeadlineHasPassed() public {
        vm.warp(DEADLINE);
        _deliver(people(alice), list(1));
        vm.warp(DEADLINE + 1);
        _refuses(people(alice), list(2), abi.encodeWithSelector(IMint.VoucherExpired.selector, DEADLINE));
    }

    function test_RevertWhen_AnythingDiffersFromWhatWasSigned() public {
        (address[] memory accounts, uint256[] memory ids) = (people(alice, bob), list(1, 2));
        _refusesSignature(Permits.batch(SIGNER_KEY + 1, season, accounts, ids, DEADLINE));
        _refusesSignature(Permits.batch(SIGNER_KEY, ISeason(carol), accounts, ids, DEADLINE));
        _refusesSignature(Permits.batch(SIGNER_KEY, season, people(alice, carol), ids, DEADLINE));
        _refusesSignature(Permits.batch(SIGNER_KEY, season, accounts, list(1, 3), DEADLINE));
        _refusesSignature(Permits.batch(SIGNER_KEY, season, accounts, ids, DEADLINE + 1));
        _refusesSignature(Permits.voucher(SIGNER_KEY, season, alice, ids, DEADLINE));
        _refusesSignature("");

        bytes memory signature = Permits.batch(SIGNER_KEY, season, accounts, ids, DEADLINE);
        vm.chainId(1);
        _refusesSignature(signature);
    }

    function test_SkipsAnUnknownIdAndTheZeroAddress() public {
        address receiver = address(newReceiver(Receiver.Mode.Accept));
        _expectSkip(alice, 301, IAirdrop.AirdropOutcome.UnknownToken);
        _expectSkip(address(0), 1, IAirdrop.AirdropOutcome.ZeroAddress);
        assertEq(_deliver(people(alice, address(0), bob), list(301, 1, 1)), list(4, 5, 0));
        assertEq(_deliver(people(receiver, receiver), list(0, 1)), list(4, 0));
    }

    function test_SendingItAgainDeliversOnlyWhatWasSkipped() public {
        Receiver receiver = newReceiver(Receiver.Mode.RevertSilently);
        address[] memory accounts = people(alice, address(receiver));
        assertEq(_deliver(accounts, list(1, 1)), list(0, 3));

        receiver.setMode(Receiver.Mode.Accept);
        assertEq(_deliver(accounts, list(1, 1)), list(1, 0));
        assertEq(season.balanceOfBatch(accounts, list(1, 1)), list(1, 1));
    }

    function test_AHookThatSendsTheSameBatchGainsNothing() public {
        (season, seasonId) = (_create(MintRule.Voucher), 2);
        Repeater receiver = new Repeater();
        address[] memory accounts = people(alice, address(receiver), bob);
        (, bytes memory data) = _call(accounts, list(1, 1, 1));
        receiver.plan(data);

        // The inner call served bob.
        assertEq(_deliver(accounts, list(1, 1, 1)), list(0, 0, 1));
        assertEq(season.balanceOfBatch(accounts, list(1, 1, 1)), list(1, 1, 1));
    }

    function test_ASafeMaySign() public {
        address safe = Safes.create(signer, true);
        vm.prank(operator);
        stoa.setSigner(1, safe);

        bytes32 digest = Permits.batchDigest(season, people(alice), list(1), DEADLINE);
        season.mintBatchWithVoucher(people(alice), list(1), DEADLINE, Safes.sign(safe, SIGNER_KEY, digest));
        assertEq(season.balanceOf(alice, 1), 1);
    }

    function _call(address[] memory accounts, uint256[] memory ids)
        internal
        view
        override
        returns (address, bytes memory)
    {
        bytes memory signature = Permits.batch(SIGNER_KEY, season, accounts, ids, DEADLINE);
        return (address(season), abi.encodeCall(season.mintBatchWithVoucher, (accounts, ids, DEADLINE, signature)));
    }

    function _expectSkip(address account, uint256 id, IAirdrop.AirdropOutcome outcome) internal override {
        vm.expectEmit(address(stoa));
        emit IAirdrop.BatchSkipped(1, account, id, outcome);
    }

    function _refusesSignature(bytes memory signature) private {
        vm.expectRevert(abi.encodeWithSelector(IMint.InvalidVoucher.selector, signer));
        season.mintBatchWithVoucher(people(alice, bob), list(1, 2), DEADLINE, signature);
    }
}
