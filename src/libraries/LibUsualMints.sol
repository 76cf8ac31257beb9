// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {ISeasonRelay} from "../interfaces/ISeasonRelay.sol";
import {Gate, LibGate} from "./LibGate.sol";
import {Account, LibLedger} from "./LibLedger.sol";
import {LibSeasons} from "./LibSeasons.sol";

/// @title A short cut through the usual entries of a batch
/// @dev An entry is usual if the season has its id and no sets, and its account is not zero, has no code, and has
/// neither minted nor holds that id. For such an entry this does just what `LibBatch` would. No hook runs meanwhile.
library LibUsualMints {
    /// @dev As in `LibLedger`: the ids on a page, and the minted and held bits of the first.
    uint256 private constant IDS_PER_PAGE = 127;
    uint256 private constant MINTED_AND_HELD = 0x100000000000000000000000000000001;

    /// @dev Delivers from entry `i` on. The lists have the same length.
    /// @return The first entry that is not usual, or the number of entries.
    function deliver(address season, address operator, address[] calldata accounts, uint256[] calldata ids, uint256 i)
        internal
        returns (uint256)
    {
        Gate gate = LibSeasons.get(season).gate.load();
        if (gate.has(LibGate.HAS_SETS)) return i;

        uint256 cursor;
        uint256 end;
        uint256 gap;
        {
            bytes4 selector = ISeasonRelay.relayMint.selector;
            assembly ("memory-safe") {
                mstore(mload(0x40), selector)
                mstore(add(mload(0x40), 4), shr(96, shl(96, operator)))
                cursor := add(accounts.offset, mul(i, 32))
                end := add(accounts.offset, mul(accounts.length, 32))
                gap := sub(ids.offset, accounts.offset)
            }
        }
        cursor = _run(gate.firstId(), gate.lastId(), season, gap, end, cursor);
        assembly ("memory-safe") {
            i := div(sub(cursor, accounts.offset), 32)
        }
        return i;
    }

    /// @dev Free memory starts with the call to the season, as far as its operator. Words 0 to 3 hold what is hashed:
    /// the account and the ledger's slot, then the page and the account's slot. Two are Solidity's, and are put back.
    /// @param cursor Where in the calldata the next account is. Its id is `gap` further on.
    function _run(uint256 firstId, uint256 lastId, address season, uint256 gap, uint256 end, uint256 cursor)
        private
        returns (uint256)
    {
        {
            mapping(address => Account) storage ledger = LibLedger.state().accounts[season];
            assembly ("memory-safe") {
                mstore(0x20, ledger.slot)
            }
        }
        assembly {
            let m := mload(0x40)
            let toAt := add(m, 36)
            // A round for each run of entries that have the same id.
            for {} lt(cursor, end) {} {
                let id := calldataload(add(cursor, gap))
                if or(lt(id, firstId), gt(id, lastId)) { break }
                let bits := shl(mod(id, IDS_PER_PAGE), MINTED_AND_HELD)
                mstore(0x40, div(id, IDS_PER_PAGE))
                mstore(add(m, 68), id)

                let sent := 1
                for {} and(and(eq(calldataload(add(cursor, gap)), id), lt(cursor, end)), sent) {} {
                    {
                        let to := calldataload(cursor)
                        mstore(toAt, to)
                        mstore(0x00, to)
                        mstore(0x60, keccak256(0x00, 0x40))
                        let slot := keccak256(0x40, 0x40)
                        let word := sload(slot)
                        if or(or(and(word, bits), iszero(to)), extcodesize(to)) {
                            end := cursor
                            break
                        }
                        sstore(slot, or(word, bits))
                    }
                    sent := call(gas(), season, 0, m, 100, 0, 0)
                    cursor := add(cursor, 32)
                }
                // It fails for lack of gas, or where `to` has more than 160 bits. Neither has a reason to pass on.
                if iszero(sent) { revert(0, 0) }
            }
            mstore(0x40, m)
            mstore(0x60, 0)
        }
        return cursor;
    }
}
