// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC1155Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IDiamondCut} from "../../src/interfaces/IDiamondCut.sol";
import {IMint} from "../../src/interfaces/IMint.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {MintRule, MintStatus} from "../../src/interfaces/SeasonTypes.sol";
import {Cuts} from "../utils/Cuts.sol";
import {newEchoFacet} from "../utils/EchoFacet.sol";
import {NeedsGas} from "../utils/GasReceivers.sol";
import {list, people, range} from "../utils/Lists.sol";
import {Permits} from "../utils/Permits.sol";
import {Receiver, newReceiver} from "../utils/Receiver.sol";
import {Safes} from "../utils/Safes.sol";
import {StoaTest} from "../utils/StoaTest.sol";

/// @title A delegate with no token hook and no ERC-1271
contract BareDelegate {}

/// @title A signer that accepts anything, and writes as it does so
contract WritingSigner {
    uint256 public asked;

    function isValidSignature(bytes32, bytes calldata) external returns (bytes4) {
        ++asked;
        return msg.sig;
    }
}

/// @title EIP-7702 accounts, with real signed delegations, and real Safes
/// forge-config: default.evm_version = "prague"
contract SmartAccountsTest is StoaTest {
    uint256 private constant KEY = 0x7702;

    address private delegated = vm.addr(KEY);

    /// @dev Its key could swap the code at any time, without a cut.
    function test_RevertWhen_ADelegatedAccountIsAFacetOrAnInit() public {
        _delegate(KEY, newEchoFacet());
        bytes memory refusal = abi.encodeWithSelector(IDiamondCut.InvalidCode.selector, delegated);

        vm.expectRevert(refusal);
        _cut(Cuts.replace(delegated, IMint.mint.selector));
        vm.expectRevert(refusal);
        vm.prank(owner);
        stoa.diamondCut(Cuts.empty(), delegated, "");
    }

    /// @dev It is asked after the gate was read, so it must not be able to change anything.
    function test_RevertWhen_AContractSignerWrites() public {
        ISeason season = _create(MintRule.Voucher);
        address writing = address(new WritingSigner());
        vm.prank(operator);
        stoa.setSigner(1, writing);

        vm.expectRevert(abi.encodeWithSelector(IMint.InvalidVoucher.selector, writing));
        season.mintWithVoucher{gas: 5_000_000}(alice, list(1), DEADLINE, "");
        vm.expectRevert(abi.encodeWithSelector(IMint.InvalidVoucher.selector, writing));
        season.mintBatchWithVoucher{gas: 5_000_000}(people(alice), list(1), DEADLINE, "");
    }

    /// @dev The dearest way to a hook: the implementation and the delegate are both cold.
    /// forge-config: default.isolate = true
    function test_ADelegatedAccountsHookGetsItsWholeAllowance() public {
        ISeason season = _create(MintRule.Open);
        _delegate(KEY, address(new NeedsGas(250_000)));

        for (uint256 gas = 300_000; season.balanceOf(delegated, 1) == 0; gas += 499) {
            vm.prank(operator);
            try stoa.airdrop{gas: gas}(1, people(delegated), list(1)) {
                assertEq(season.balanceOf(delegated, 1), 1);
            } catch {
                assertLt(gas, 400_000);
            }
        }
    }

    function test_ADelegatedAccountWithoutAHookIsRefusedAndKeepsItsMint() public {
        ISeason season = _create(MintRule.Open);
        _delegate(KEY, address(new BareDelegate()));
        _refusesToMint(season, delegated);

        _delegate(KEY, address(newReceiver(Receiver.Mode.Accept)));
        _mint(season, delegated, list(1));
        assertEq(season.balanceOf(delegated, 1), 1);
        assertEq(Receiver(delegated).lastCaller(), address(season));
    }

    function test_ADelegatedSignersVouchersStillVerify() public {
        ISeason season = _create(MintRule.Voucher);
        _delegate(SIGNER_KEY, address(new BareDelegate()));

        season.mintWithVoucher(alice, list(1), DEADLINE, Permits.voucher(SIGNER_KEY, season, alice, list(1), DEADLINE));
        assertEq(season.balanceOf(alice, 1), 1);
    }

    function test_ASafeWithoutAHandlerIsRefusedAndKeepsItsMint() public {
        _refusesToMint(_create(MintRule.Open), Safes.create(alice, false));
    }

    function test_ASafeWithAHandlerMints() public {
        ISeason season = _create(MintRule.Open);
        address safe = Safes.create(alice, true);
        _mint(season, safe, list(1));
        _mint(season, safe, list(2, 3));
        assertEq(season.tokensOf(safe), list(1, 2, 3));
    }

    function test_AnAirdropReachesAHandledSafeAndSkipsAccountsWithoutAHook() public {
        ISeason season = _create(MintRule.Open);
        _delegate(KEY, address(new BareDelegate()));
        address[] memory accounts = people(delegated, Safes.create(alice, false), Safes.create(alice, true));

        vm.prank(operator);
        stoa.airdrop(1, accounts, list(1, 1, 1));
        assertEq(season.balanceOfBatch(accounts, list(1, 1, 1)), list(0, 0, 1));
    }

    function _delegate(uint256 key, address delegate) private {
        vm.signAndAttachDelegation(delegate, key);
        // The delegation rides on the next call.
        stoa.seasonCount();
        assertEq(vm.addr(key).code, abi.encodePacked(hex"ef0100", delegate));
    }

    function _refusesToMint(ISeason season, address account) private {
        for (uint256 count = 1; count <= 2; ++count) {
            vm.expectRevert(abi.encodeWithSelector(IERC1155Errors.ERC1155InvalidReceiver.selector, account));
            _mint(season, account, range(1, count));
        }
        assertEq(uint8(season.mintStatus(account, 1)), uint8(MintStatus.Mintable));
    }
}
