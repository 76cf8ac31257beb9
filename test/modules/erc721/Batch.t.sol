// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC1155Errors, IERC721Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IAirdrop} from "../../../src/interfaces/IAirdrop.sol";
import {IMint} from "../../../src/interfaces/IMint.sol";
import {IRoles, OPERATOR_ROLE} from "../../../src/interfaces/IRoles.sol";
import {ISeasonErrors} from "../../../src/interfaces/ISeasonErrors.sol";
import {MintRule, MintStatus, SeasonKind, SeasonSettings} from "../../../src/interfaces/SeasonTypes.sol";
import {IERC721Relay} from "../../../src/modules/erc721/IERC721Relay.sol";
import {Answers, NeedsGas} from "../../utils/GasReceivers.sol";
import {list, none, oneSet, people} from "../../utils/Lists.sol";
import {Permits} from "../../utils/Permits.sol";
import {Receiver, newReceiver} from "../../utils/Receiver.sol";
import {ERC721Test} from "../ERC721Test.sol";

/// @title Batches and airdrops
/// @dev Season 1 takes vouchers, and has ids 10 to 19 as a set.
contract ERC721BatchTest is ERC721Test {
    function setUp() public override {
        super.setUp();
        SeasonSettings memory settings = _settings(MintRule.Voucher);
        settings.sets = oneSet(10, 19);
        _open(settings);
    }

    function test_RevertWhen_TheBatchIsFaulty() public {
        _refuses(bob, _batch(new address[](0), none()), abi.encodePacked(IMint.NothingToMint.selector));
        bytes memory unequal = abi.encodeWithSelector(IERC1155Errors.ERC1155InvalidArrayLength.selector, 2, 1);
        _refuses(bob, _batch(people(alice), list(1, 2)), unequal);
        bytes memory unsigned = abi.encodeCall(season.mintBatchWithVoucher, (people(bob), list(1), DEADLINE, ""));
        _refuses(bob, unsigned, abi.encodeWithSelector(IMint.InvalidVoucher.selector, signer));

        _open(_settings(MintRule.Open));
        bytes4 wrongRule = ISeasonErrors.WrongMintRule.selector;
        _refuses(bob, unsigned, abi.encodeWithSelector(wrongRule, MintRule.Open, MintRule.Voucher));
        _pause();
        _refuses(bob, unsigned, abi.encodePacked(ISeasonErrors.SystemPaused.selector));
    }

    function test_RevertWhen_TheAirdropIsFaulty() public {
        bytes memory toNobody = abi.encodeCall(stoa.airdrop, (1, people(address(0)), list(1)));
        vm.prank(bob);
        _assertReverts(address(stoa), toNobody, abi.encodeWithSelector(IRoles.MissingRole.selector, bob, OPERATOR_ROLE));
        vm.startPrank(operator);
        _assertReverts(address(stoa), toNobody, abi.encodeWithSelector(IERC721Errors.ERC721InvalidReceiver.selector, 0));
        _assertReverts(
            address(stoa),
            abi.encodeCall(stoa.airdrop, (1, people(bob), list(301))),
            abi.encodeWithSelector(ISeasonErrors.UnknownToken.selector, 301, 1, 300)
        );
        stoa.closeSeason(1);
        _assertReverts(address(stoa), toNobody, abi.encodeWithSelector(ISeasonErrors.SeasonIsClosed.selector, 1));
    }

    function test_RevertWhen_AnyoneButTheDiamondDelivers() public {
        bytes memory call =
            abi.encodeWithSignature("deliverERC721(address,address,address,uint256)", season, bob, bob, 1);
        vm.prank(owner);
        _assertReverts(address(stoa), call, abi.encodeWithSelector(IAirdrop.NotTheDiamond.selector, owner));
        _refuses(owner, call, abi.encodeWithSelector(IAirdrop.NotTheDiamond.selector, season));
    }

    function test_EachSkipHasItsOwnCause() public {
        address receiver = address(newReceiver(Receiver.Mode.Accept));
        assertEq(_send(people(alice, alice, alice), list(10, 10, 11), 1e6), list(0, 1, 2));
        vm.expectEmit(address(stoa));
        emit IAirdrop.BatchSkipped(1, bob, 10, IAirdrop.AirdropOutcome.TokenTaken);
        assertEq(_send(people(bob, receiver, receiver), list(10, 10, 11), 1e6), list(6, 6, 0));
        assertEq(_send(people(bob, address(0), bob), list(301, 1, 12), 1e6), list(4, 5, 0));

        vm.expectEmit(address(stoa));
        emit IAirdrop.AirdropSkipped(1, carol, 12, IAirdrop.AirdropOutcome.TokenTaken);
        vm.prank(operator);
        assertEq(abi.encode(stoa.airdrop(1, people(carol, carol), list(12, 13))), abi.encode(list(6, 0)));
        assertEq(season.unmintedIds(10, 14, 0), list(14));
        assertEq(season.ownerOf(11), receiver);
    }

    function test_ABadReceiverFailsAloneAndUsesUpNothing() public eachKindTo(SeasonKind.ERC721Editions) {
        _open(_settings(MintRule.Voucher));
        bytes memory starved = abi.encodeWithSelector(IAirdrop.AirdropNeedsMoreGas.selector, alice);
        for (uint256 mode; mode <= uint256(type(Receiver.Mode).max); ++mode) {
            address bad =
                mode == 0 ? address(new Answers(starved, 36, true)) : address(newReceiver(Receiver.Mode(mode)));
            assertEq(_send(people(bad, bob), list(mode + 1, mode + 1), 600_000), list(3, 0));
            assertEq(season.ownerOf(mode + 1), bob);
            assertEq(uint8(season.mintStatus(bad, 100)), uint8(MintStatus.Mintable));
            assertFalse(season.hasMinted(bad, mode + 1));
        }
    }

    /// @dev A locked edition has the most events before its hook.
    function test_TooLittleGasRevertsAndNeverSkips() public {
        kind = SeasonKind.ERC721Editions;
        SeasonSettings memory settings = _settings(MintRule.Voucher);
        settings.transferable = false;
        _open(settings);
        // Room is left for the cold addresses of a real transaction: the season's code, and an EIP-7702 delegate.
        address needy = address(new NeedsGas(250_000 + 2 * 2600));
        bytes memory call = _batch(people(alice, needy, bob), list(1, 1, 1));
        (bool success, bytes memory result) = (false, "");
        for (uint256 gas = 20_000; gas < 700_000 && !success; gas += 997) {
            (success, result) = address(season).call{gas: gas}(call);
        }
        assertEq(result, abi.encode(list(0, 0, 0)));

        call = _batch(people(needy), list(2));
        (, result) = address(season).call{gas: 280_000}(call);
        assertEq(result, abi.encodeWithSelector(IAirdrop.AirdropNeedsMoreGas.selector, needy));
        assertEq(_send(people(address(new NeedsGas(265_000))), list(1), 1e6), list(3));
    }

    function test_RevertWhen_TheSeasonFailsToEmitAMint() public {
        vm.mockCallRevert(address(season), abi.encodePacked(IERC721Relay.relayMint.selector), "failed");
        _refuses(bob, _batch(people(alice), list(1)), "failed");
    }

    function test_RevertWhen_AReceiverPausesMidway() public {
        Receiver receiver = newReceiver(Receiver.Mode.Accept);
        vm.prank(owner);
        stoa.grantRole(keccak256("GUARDIAN_ROLE"), address(receiver));
        receiver.reenter(address(stoa), abi.encodeCall(stoa.pause, ()));
        bytes memory call = _batch(people(address(receiver), bob), list(1, 2));
        _refuses(bob, call, abi.encodePacked(ISeasonErrors.SystemPaused.selector));
    }

    function _send(address[] memory accounts, uint256[] memory ids, uint256 gas) private returns (uint256[] memory) {
        bytes memory call = _batch(accounts, ids);
        (bool success, bytes memory result) = address(season).call{gas: gas}(call);
        assertTrue(success, vm.toString(result));
        return abi.decode(result, (uint256[]));
    }

    function _batch(address[] memory accounts, uint256[] memory ids) private view returns (bytes memory) {
        bytes memory signature = Permits.batch(SIGNER_KEY, _asERC1155(), accounts, ids, DEADLINE);
        return abi.encodeCall(season.mintBatchWithVoucher, (accounts, ids, DEADLINE, signature));
    }
}
