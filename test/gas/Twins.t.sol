// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {MessageHashUtils} from "@openzeppelin/contracts/utils/cryptography/MessageHashUtils.sol";
import {Test} from "forge-std/Test.sol";
import {ISeasonRelay} from "../../src/interfaces/ISeasonRelay.sol";
import {MintRule} from "../../src/interfaces/SeasonTypes.sol";
import {Gate, StoredGate} from "../../src/libraries/LibGate.sol";
import {Account as Ledger, LibLedger} from "../../src/libraries/LibLedger.sol";
import {LibSeasonCall} from "../../src/libraries/LibSeasonCall.sol";
import {LibSeasonEvents} from "../../src/libraries/LibSeasonEvents.sol";
import {LibSeasonText} from "../../src/libraries/LibSeasonText.sol";
import {LibSeasons, Season} from "../../src/libraries/LibSeasons.sol";
import {LibVoucher} from "../../src/libraries/LibVoucher.sol";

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
        bytes32 domain = keccak256(
            abi.encode(
                keccak256("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)"),
                keccak256(bytes(LibVoucher.NAME)),
                keccak256(bytes(LibVoucher.VERSION)),
                block.chainid,
                collection
            )
        );
        bytes32 message = keccak256(
            abi.encode(
                keccak256("Mint(address account,uint256[] ids,uint256 deadline)"),
                account,
                keccak256(abi.encodePacked(ids)),
                deadline
            )
        );
        assertEq(
            LibVoucher.digest(collection, account, ids, deadline), MessageHashUtils.toTypedDataHash(domain, message)
        );
    }

    function test_CallerAgreesWithASliceOfTheCalldata(bytes calldata) public {
        LibSeasons.get(msg.sender).gate.rule = MintRule.Open;
        (, address caller) = LibSeasonCall.context();
        assertEq(caller, address(bytes20(msg.data[msg.data.length - 20:])));
    }

    function test_EmitMintAgreesWithATypedCall(address operator, address to, uint256 id, bytes calldata reason) public {
        address collection = makeAddr("season");
        vm.mockCallRevert(collection, abi.encodeCall(ISeasonRelay.relayMint, (operator, to, id)), reason);
        (bool success, bytes memory answer) =
            address(this).call(abi.encodeCall(this.emitMint, (collection, operator, to, id)));
        assertFalse(success);
        assertEq(answer, reason);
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

    function emitMint(address collection, address operator, address to, uint256 id) external {
        LibSeasonEvents.emitMint(collection, operator, to, id);
    }

    function writeText(string memory name, string memory symbol, string calldata baseUri) external {
        LibSeasonText.write(season, name, symbol, baseUri);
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
