// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import {IMint} from "../../src/interfaces/IMint.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {MintRule, SeasonSettings} from "../../src/interfaces/SeasonTypes.sol";
import {list, oneSet, people} from "../utils/Lists.sol";
import {Permits} from "../utils/Permits.sol";
import {StoaTest} from "../utils/StoaTest.sol";

/// @dev The root and the proof are those of `@openzeppelin/merkle-tree` for three entries: 0x1111… with tokens 1 and
/// 2, 0x2222… with token 3, and 0x3333… with token 4.
contract AllowlistTest is StoaTest {
    address private constant LISTED = 0x1111111111111111111111111111111111111111;
    bytes32 private constant ROOT = 0x45140a00e3a932db52b7ecd22397b62a8bc0a0af50035ce7af0df058e8e464c6;

    ISeason private season;
    bytes32[] private proof = [
        bytes32(0x6bde83d39f20691416052eab0bdd4563ba0b444d8c334cf4770a1b94f428d22e),
        0xf35eac8f0caa75b91e1390811bc84b95b0aa661a91aa9f1b7cd649e1efcf5eec
    ];

    function setUp() public override {
        super.setUp();
        SeasonSettings memory settings = _settings(MintRule.Allowlist);
        settings.allowlistRoot = ROOT;
        season = _create(settings);
    }

    function test_RevertWhen_AccountDiffers() public {
        _refuses(alice, list(1, 2), ROOT);
    }

    function test_RevertWhen_IdsDiffer() public {
        _refuses(LISTED, list(1), ROOT);
        _refuses(LISTED, list(2, 1), ROOT);
        _refuses(LISTED, list(3), ROOT);
    }

    function test_RevertWhen_ProofIsCutShort() public {
        proof.pop();
        _refuses(LISTED, list(1, 2), ROOT);
    }

    function test_RevertWhen_ProofIsUsedTwice() public {
        season.mintWithProof(LISTED, list(1, 2), proof);
        vm.expectRevert(abi.encodeWithSelector(IMint.AlreadyMinted.selector, LISTED, 1));
        season.mintWithProof(LISTED, list(1, 2), proof);
    }

    function test_AnyoneMaySendAProof() public {
        vm.expectEmit(address(season));
        emit IERC1155.TransferBatch(stranger, address(0), LISTED, list(1, 2), list(1, 1));
        vm.prank(stranger);
        season.mintWithProof(LISTED, list(1, 2), proof);

        assertEq(season.tokensOf(LISTED), list(1, 2));
    }

    function test_AfterAnAirdropOfOneIdTheProofMintsTheOther() public {
        vm.prank(operator);
        stoa.airdrop(1, people(LISTED), list(1));
        _refuses(LISTED, list(2), ROOT);

        vm.expectEmit(address(season));
        emit IERC1155.TransferSingle(stranger, address(0), LISTED, 2, 1);
        vm.prank(stranger);
        season.mintWithProof(LISTED, list(1, 2), proof);
        assertEq(season.balanceOfBatch(people(LISTED, LISTED), list(1, 2)), list(1, 1));
    }

    function test_AnIdOfAUsedSetIsLeftOutToo() public {
        SeasonSettings memory settings = _settings(MintRule.Allowlist);
        (settings.sets, settings.allowlistRoot) = (oneSet(10, 19), Permits.root(alice, list(1, 10, 2)));
        season = _create(settings);
        vm.prank(operator);
        stoa.airdrop(2, people(alice), list(11));

        vm.expectEmit(address(season));
        emit IERC1155.TransferBatch(address(this), address(0), alice, list(1, 2), list(1, 1));
        season.mintWithProof(alice, list(1, 10, 2), Permits.proof());
        assertEq(season.tokensOf(alice), list(1, 2, 11));
    }

    function test_ANewRootEndsOldProofsAndStartsNewOnes() public {
        bytes32 root = Permits.leaf(alice, list(9));
        vm.prank(operator);
        stoa.setAllowlistRoot(1, root);
        _refuses(LISTED, list(1, 2), root);

        season.mintWithProof(alice, list(9), new bytes32[](0));
        assertEq(season.tokensOf(alice), list(9));
    }

    function _refuses(address account, uint256[] memory ids, bytes32 root) private {
        vm.expectRevert(abi.encodeWithSelector(IMint.InvalidProof.selector, account, root));
        season.mintWithProof(account, ids, proof);
    }
}
