// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {Test} from "forge-std/Test.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";
import {ISeasonRelay} from "../../src/interfaces/ISeasonRelay.sol";
import {MintRule} from "../../src/interfaces/SeasonTypes.sol";
import {Gate, StoredGate} from "../../src/libraries/LibGate.sol";
import {Account as Ledger, LibLedger} from "../../src/libraries/LibLedger.sol";
import {LibSeasonCall} from "../../src/libraries/LibSeasonCall.sol";
import {LibSeasonEvents} from "../../src/libraries/LibSeasonEvents.sol";
import {LibSeasonText} from "../../src/libraries/LibSeasonText.sol";
import {LibSeasons, Season} from "../../src/libraries/LibSeasons.sol";
import {LibVoucher} from "../../src/libraries/LibVoucher.sol";
import {Permits} from "../utils/Permits.sol";

/// @title Reverts with a mark and the call that it got
contract Mirror {
    fallback() external {
        LowLevelCall.bubbleRevert(bytes.concat("!", msg.data));
    }
}

/// @title Each routine that was tuned for gas, beside its plain twin
contract TwinsTest is Test {
    StoredGate private stored;
    Season private season;
    mapping(address account => mapping(uint256 id => uint256)) private balances;
    mapping(address account => mapping(uint256 id => bool)) private minted;

    function test_GateAgreesWithItsStruct(
        address signer,
        uint32 opens,
        uint32 closes,
        uint16 lastIndex,
        uint8 rule,
        uint8 flags,
        uint32 id
    ) public {
        stored = StoredGate(signer, opens, closes, lastIndex, MintRule(rule % 4), flags);
        Gate gate = stored.load();
        uint256 firstId = flags % 2;

        assertEq(gate.signer(), signer);
        assertEq(gate.opens(), opens);
        assertEq(gate.closes(), closes);
        assertEq(uint8(gate.rule()), rule % 4);
        assertEq(gate.hasRule(MintRule.Voucher), rule % 4 == 2);
        assertEq(gate.ruleNumber(), rule % 4);
        vm.warp(id);
        assertEq(gate.isMinting(), flags & 8 != 0 && id >= opens && (closes == 0 || id < closes));
        assertEq(gate.firstId(), firstId);
        assertEq(gate.lastId(), firstId + lastIndex);
        assertEq(gate.hasToken(id), id >= firstId && id <= firstId + lastIndex);
        for (uint256 bit; bit < 8; ++bit) {
            assertEq(gate.has(1 << bit), (flags >> bit) % 2 == 1);
        }
    }

    function test_DigestAgreesWithAbiEncoding(
        address collection,
        address account,
        uint256[] calldata ids,
        uint256 deadline
    ) public view {
        assertEq(
            LibVoucher.digest(collection, account, ids, deadline),
            Permits.digest(ISeason(collection), account, ids, deadline)
        );
    }

    function test_BatchDigestAgreesWithAbiEncoding(
        ISeason collection,
        address[] calldata accounts,
        uint256[] calldata ids,
        uint256 deadline
    ) public view {
        assertEq(
            LibVoucher.batchDigest(address(collection), accounts, ids, deadline),
            Permits.batchDigest(collection, accounts, ids, deadline)
        );
    }

    function test_NothingIsSignedByTheZeroAddress(bytes32 hash, bytes calldata signature) public view {
        assertFalse(LibVoucher.isSignedBy(address(0), hash, signature));
        assertFalse(LibVoucher.isSignedBy(address(0), hash, signature[:0]));
    }

    function test_CallerAgreesWithASliceOfTheCalldata(bytes calldata) public {
        LibSeasons.get(msg.sender).gate.rule = MintRule.Open;
        (, address caller) = LibSeasonCall.context();
        assertEq(caller, address(bytes20(msg.data[msg.data.length - 20:])));
    }

    function test_EmitMintAgreesWithATypedCall(address operator, address to, uint256 id) public {
        _assertRelays(
            abi.encodeCall(this.emitMint, (operator, to, id)),
            abi.encodeCall(ISeasonRelay.relayMint, (operator, to, id))
        );
    }

    function test_EmitMintsAgreesWithATypedCall(address operator, address to, uint256[] memory ids) public {
        uint256[] memory ones = new uint256[](ids.length);
        for (uint256 i; i < ids.length; ++i) {
            ones[i] = 1;
        }
        _assertRelays(
            abi.encodeCall(this.emitMints, (operator, to, ids)),
            abi.encodeCall(ISeasonRelay.relayTransferBatch, (operator, address(0), to, ids, ones, ""))
        );
    }

    function test_EmitTransferAgreesWithATypedCall(address[3] memory who, uint256 id, uint256 value, bytes memory data)
        public
    {
        bytes memory typed = abi.encodeCall(ISeasonRelay.relayTransfer, (who[0], who[1], who[2], id, value, data));
        // Less the padding.
        typed = Bytes.slice(typed, 0, 228 + data.length);
        _assertRelays(abi.encodeCall(this.emitTransfer, (who[0], who[1], who[2], id, value, data)), typed);
    }

    function test_TextAgreesWithThreeStrings(bytes memory name, bytes memory symbol, bytes memory path, bool onIpfs)
        public
    {
        vm.assume(name.length > 0 && name.length < 256 && symbol.length < 256 && path.length > 0 && path.length < 1000);
        vm.assume(path[path.length - 1] != "/");
        string memory baseUri = string.concat(onIpfs ? "ipfs://" : "", string(path), "/");
        this.writeText("A longer name, written before", "OLD", "https://example.org/a/longer/location/written/before/");
        this.writeText(string(name), string(symbol), baseUri);

        assertEq(LibSeasonText.readName(season), string(name));
        assertEq(LibSeasonText.readSymbol(season), string(symbol));
        assertEq(LibSeasonText.readBaseUri(season), baseUri);
    }

    function test_LedgerAgreesWithPlainMappings(uint256 seed) public {
        uint256[4] memory ids = [uint256(0), 126, 127, 65_536];
        for (uint256 step; step < 40; ++step) {
            seed = uint256(keccak256(abi.encode(seed)));
            uint256 id = ids[seed % 4];
            address from = address(uint160(1 + (seed >> 8) % 3));
            if ((seed >> 16) % 2 == 0) _mintInBoth(from, id);
            else _moveInBoth(from, address(uint160((seed >> 24) % 4)), id, (seed >> 32) % (balances[from][id] + 1));
        }
        for (uint160 holder = 1; holder <= 3; ++holder) {
            Ledger storage ledger = LibLedger.get(address(this), address(holder));
            for (uint256 i; i < ids.length; ++i) {
                assertEq(ledger.balanceOf(ids[i]), balances[address(holder)][ids[i]]);
                assertEq(ledger.hasMinted(ids[i]), minted[address(holder)][ids[i]]);
            }
        }
    }

    function emitMint(address operator, address to, uint256 id) external {
        LibSeasonEvents.emitMint(_dirtyMirror(), operator, to, id);
    }

    function emitMints(address operator, address to, uint256[] memory ids) external {
        LibSeasonEvents.emitMints(_dirtyMirror(), operator, to, ids);
    }

    function emitTransfer(address operator, address from, address to, uint256 id, uint256 value, bytes calldata data)
        external
    {
        LibSeasonEvents.emitTransfer(_dirtyMirror(), operator, from, to, id, value, data);
    }

    function writeText(string memory name, string memory symbol, string calldata baseUri) external {
        LibSeasonText.write(season, name, symbol, baseUri);
    }

    function _assertRelays(bytes memory call, bytes memory expected) private {
        (bool success, bytes memory answer) = address(this).call(call);
        assertFalse(success);
        assertEq(answer, bytes.concat("!", expected));
    }

    /// @dev Fills free memory with ones, which a routine must not take for zeros.
    function _dirtyMirror() private returns (address mirror) {
        mirror = address(new Mirror());
        assembly ("memory-safe") {
            for { let i := 0 } lt(i, 20000) { i := add(i, 32) } { mstore(add(mload(0x40), i), not(0)) }
        }
    }

    function _mintInBoth(address to, uint256 id) private {
        assertEq(LibLedger.get(address(this), to).mint(id), !minted[to][id]);
        if (!minted[to][id]) ++balances[to][id];
        minted[to][id] = true;
    }

    function _moveInBoth(address from, address to, uint256 id, uint256 value) private {
        LibLedger.move(address(this), from, to, id, value);
        balances[from][id] -= value;
        balances[to][id] += value;
    }
}
