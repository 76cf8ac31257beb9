// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC1155Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import {IMint} from "../../src/interfaces/IMint.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {MintRule, SeasonSettings} from "../../src/interfaces/SeasonTypes.sol";
import {list, none, oneSet, range} from "../utils/Lists.sol";
import {Permits} from "../utils/Permits.sol";
import {Receiver, newReceiver} from "../utils/Receiver.sol";
import {StoaTest} from "../utils/StoaTest.sol";
import {Safes} from "../utils/Safes.sol";

/// @dev Newer than our forge-std.
interface ITypedData {
    function eip712HashTypedData(string calldata json) external pure returns (bytes32);
}

contract VoucherTest is StoaTest {
    uint256 private constant CURVE_ORDER = 0xFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFEBAAEDCE6AF48A03BBFD25E8CD0364141;

    ISeason private season;
    /// @dev For alice, tokens 1 and 2.
    bytes private voucher;

    function setUp() public override {
        super.setUp();
        season = _create(MintRule.Voucher);
        voucher = Permits.voucher(SIGNER_KEY, season, alice, list(1, 2), DEADLINE);
    }

    function test_RevertWhen_ChainDiffers() public {
        vm.chainId(1);
        _refuses(alice, list(1, 2), DEADLINE, voucher);
    }

    function test_RevertWhen_SeasonDiffers() public {
        season = _create(MintRule.Voucher);
        _refuses(alice, list(1, 2), DEADLINE, voucher);
    }

    function test_RevertWhen_DeploymentDiffers() public {
        stoa = deployer.deploy(operator);
        season = _create(MintRule.Voucher);
        _refuses(alice, list(1, 2), DEADLINE, voucher);
    }

    function test_RevertWhen_AccountDiffers() public {
        _refuses(bob, list(1, 2), DEADLINE, voucher);
    }

    function test_RevertWhen_IdsDiffer() public {
        _refuses(alice, list(1, 3), DEADLINE, voucher);
        _refuses(alice, list(2, 1), DEADLINE, voucher);
        _refuses(alice, list(1), DEADLINE, voucher);
        _refuses(alice, list(1, 2, 3), DEADLINE, voucher);
    }

    function test_RevertWhen_DeadlineDiffers() public {
        _refuses(alice, list(1, 2), DEADLINE + 1, voucher);
    }

    function test_RevertWhen_AnotherKeySigned() public {
        _refuses(alice, list(1), DEADLINE, Permits.voucher(SIGNER_KEY + 1, season, alice, list(1), DEADLINE));
    }

    function test_RevertWhen_SignatureIsMalformed() public {
        (uint8 v, bytes32 r, bytes32 s) = vm.sign(SIGNER_KEY, Permits.digest(season, alice, list(1, 2), DEADLINE));
        _refuses(alice, list(1, 2), DEADLINE, "");
        _refuses(alice, list(1, 2), DEADLINE, new bytes(65));
        _refuses(alice, list(1, 2), DEADLINE, abi.encodePacked(r, s));
        _refuses(alice, list(1, 2), DEADLINE, bytes.concat(voucher, hex"00"));
        _refuses(alice, list(1, 2), DEADLINE, abi.encodePacked(r, CURVE_ORDER - uint256(s), uint8(55 - v)));
    }

    function test_RevertWhen_DeadlineHasPassed() public {
        vm.warp(DEADLINE + 1);
        vm.expectRevert(abi.encodeWithSelector(IMint.VoucherExpired.selector, DEADLINE));
        season.mintWithVoucher(alice, list(1, 2), DEADLINE, voucher);
    }

    function test_RevertWhen_VoucherIsUsedTwice() public {
        season.mintWithVoucher(alice, list(1, 2), DEADLINE, voucher);
        vm.expectRevert(abi.encodeWithSelector(IMint.AlreadyMinted.selector, alice, 1));
        season.mintWithVoucher(alice, list(1, 2), DEADLINE, voucher);
    }

    function test_RevertWhen_AccountIsZero() public {
        for (uint256 count = 1; count <= 2; ++count) {
            voucher = Permits.voucher(SIGNER_KEY, season, address(0), range(1, count), DEADLINE);
            vm.expectRevert(abi.encodeWithSelector(IERC1155Errors.ERC1155InvalidReceiver.selector, address(0)));
            season.mintWithVoucher(address(0), range(1, count), DEADLINE, voucher);
        }
    }

    /// @dev The identity precompile echoes the selector of `isValidSignature`, which is ERC-1271's magic value.
    function test_RevertWhen_SignerOnlyEchoesTheQuestion() public {
        _rotate(address(4));
        _refuses(alice, list(1, 2), DEADLINE, voucher);
    }

    function test_AnyoneMaySendItUpToItsLastSecond() public {
        vm.warp(DEADLINE);
        vm.expectEmit(address(season));
        emit IERC1155.TransferBatch(stranger, address(0), alice, list(1, 2), list(1, 1));
        vm.prank(stranger);
        season.mintWithVoucher(alice, list(1, 2), DEADLINE, voucher);

        assertEq(season.tokensOf(alice), list(1, 2));
        assertEq(season.tokensOf(stranger), none());
    }

    function test_RotationEndsOldVouchersAndStartsNewOnes() public {
        _rotate(vm.addr(7));
        _refuses(alice, list(1, 2), DEADLINE, voucher);

        season.mintWithVoucher(alice, list(1), DEADLINE, Permits.voucher(7, season, alice, list(1), DEADLINE));
        assertEq(season.balanceOf(alice, 1), 1);
    }

    function test_ASafeSignsThroughERC1271() public {
        _rotate(Safes.create(vm.addr(7), true));
        bytes32 digest = Permits.digest(season, alice, list(1), DEADLINE);
        _refuses(alice, list(1), DEADLINE, Safes.sign(signer, 8, digest));
        _refuses(alice, list(2), DEADLINE, Safes.sign(signer, 7, digest));

        season.mintWithVoucher(alice, list(1), DEADLINE, Safes.sign(signer, 7, digest));
        assertEq(season.balanceOf(alice, 1), 1);
    }

    /// @dev Forge's own EIP-712 encoder is given only what `eip712Domain` publishes.
    function test_AWalletCanSignFromThePublishedDomain() public {
        vm.chainId(8453);
        string memory json = string.concat(
            '{"primaryType":"Mint","types":{"Mint":[{"name":"account","type":"address"},',
            '{"name":"ids","type":"uint256[]"},{"name":"deadline","type":"uint256"}]},"domain":',
            _domainJson(),
            ',"message":{"ids":[5,300],"deadline":1900000000,"account":"',
            vm.toString(alice),
            '"}}'
        );
        (uint8 v, bytes32 r, bytes32 s) = vm.sign(SIGNER_KEY, ITypedData(address(vm)).eip712HashTypedData(json));

        season.mintWithVoucher(alice, list(5, 300), 1_900_000_000, abi.encodePacked(r, s, v));
        assertEq(season.tokensOf(alice), list(5, 300));
    }

    function test_DomainHasNoSaltAndNoExtensions() public view {
        (bytes1 fields,,,,, bytes32 salt, uint256[] memory extensions) = season.eip712Domain();
        assertEq(uint8(fields), 0x0f);
        assertEq(salt, 0);
        assertEq(extensions, none());
    }

    function test_RefusingATokenOfASetNeverDrawsAnother() public {
        SeasonSettings memory settings = _settings(MintRule.Voucher);
        settings.sets = oneSet(1, 300);
        season = _create(settings);
        Receiver picky = newReceiver(Receiver.Mode.RevertWithReason);
        voucher = Permits.voucher(SIGNER_KEY, season, address(picky), list(42), DEADLINE);

        vm.expectRevert(Receiver.Unwanted.selector);
        season.mintWithVoucher(address(picky), list(42), DEADLINE, voucher);
        picky.setMode(Receiver.Mode.Accept);
        vm.roll(block.number + 1);
        vm.prevrandao(bytes32(uint256(1)));
        _refuses(address(picky), list(43), DEADLINE, voucher);

        season.mintWithVoucher(address(picky), list(42), DEADLINE, voucher);
        assertEq(season.tokensOf(address(picky)), list(42));
    }

    function _rotate(address next) private {
        signer = next;
        vm.prank(operator);
        stoa.setSigner(1, next);
    }

    function _refuses(address account, uint256[] memory ids, uint256 deadline, bytes memory signature) private {
        vm.expectRevert(abi.encodeWithSelector(IMint.InvalidVoucher.selector, signer));
        season.mintWithVoucher(account, ids, deadline, signature);
    }

    function _domainJson() private view returns (string memory) {
        (, string memory name, string memory version, uint256 chainId, address verifier,,) = season.eip712Domain();
        string memory start = string.concat('{"name":"', name, '","version":"', version, '","chainId":');
        return string.concat(start, vm.toString(chainId), ',"verifyingContract":"', vm.toString(verifier), '"}');
    }
}
