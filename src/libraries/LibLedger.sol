// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {IERC1155Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";

/// @notice What one account has minted and holds in one season.
/// @param pages One word for each 127 ids. See `LibLedger`.
/// @param setsMinted Bit `i` says that the account has minted from set `i`.
/// @param surplus A balance above one, less one. Otherwise zero.
struct Account {
    mapping(uint256 page => uint256) pages;
    uint256 setsMinted;
    mapping(uint256 id => uint256) surplus;
    mapping(address operator => bool) approvals;
}

using LibLedger for Account global;

/// @title Mints and balances
/// @dev Nearly every balance is zero or one, so it is a bit, in the same word as the bit that limits the mint. Id `n`
/// is at position `n % 127` of page `n / 127`:
///
///     bits   0 to 126   minted    set for ever by the account's mint of the id
///     bits 128 to 254   held      set while its balance is above zero
///     bit         255   stacked   set for ever once a balance on this page exceeds one; until then `surplus` is all
///                                 zeros here, and is not read
library LibLedger {
    /// @custom:storage-location erc8042:stoa.ledger
    struct Layout {
        mapping(address season => mapping(address account => Account)) accounts;
    }

    bytes32 private constant SLOT = keccak256("stoa.ledger");

    uint256 internal constant IDS_PER_PAGE = 127;
    uint256 private constant HELD_SHIFT = 128;
    uint256 private constant STACKED = 1 << 255;

    function get(address season, address account) internal view returns (Account storage) {
        return state().accounts[season][account];
    }

    /// @dev Uses up the mint and adds one to the balance, in one write.
    /// @return recorded False, with nothing changed, if the mint was used before.
    function mint(Account storage account, uint256 id) internal returns (bool recorded) {
        if (mintIfNew(account, id)) return true;
        if (hasMinted(account, id)) return false;

        uint256 word = account.pages[id / IDS_PER_PAGE];
        _write(account, id, word | (1 << (id % IDS_PER_PAGE)), _balance(account, id, word) + 1);
        return true;
    }

    /// @dev `mint` for an account that has neither minted nor holds the id, as nearly every one. It has no branch, so
    /// the compiler puts it in line and hashes the slot once.
    /// @return isNew False, with nothing changed, for any other account.
    function mintIfNew(Account storage account, uint256 id) internal returns (bool isNew) {
        uint256 page;
        // The minted bit and the held bit.
        uint256 bits;
        assembly ("memory-safe") {
            page := div(id, IDS_PER_PAGE)
            bits := shl(mod(id, IDS_PER_PAGE), or(1, shl(HELD_SHIFT, 1)))
        }
        uint256 word = account.pages[page];
        assembly ("memory-safe") {
            isNew := iszero(and(word, bits))
            word := or(word, mul(bits, isNew))
        }
        account.pages[page] = word;
    }

    /// @dev Moves tokens, or burns them if `to` is zero. The caller checks access and has the season emit the event.
    /// Nearly every move takes a balance from one to zero and another from zero to one, which flips a bit in each.
    function move(address season, address from, address to, uint256 id, uint256 value) internal {
        uint256 page;
        uint256 held;
        assembly ("memory-safe") {
            page := div(id, IDS_PER_PAGE)
            held := shl(add(HELD_SHIFT, mod(id, IDS_PER_PAGE)), 1)
        }
        mapping(address => Account) storage accounts = state().accounts[season];

        Account storage account = accounts[from];
        uint256 word = account.pages[page];
        if (value == 1 && word & (held | STACKED) == held) {
            account.pages[page] = word ^ held;
        } else {
            uint256 balance = _balance(account, id, word);
            if (balance < value) revert IERC1155Errors.ERC1155InsufficientBalance(from, balance, value, id);
            _write(account, id, word, balance - value);
        }
        if (to == address(0)) return;

        // Read only now: `to` may be `from`.
        account = accounts[to];
        word = account.pages[page];
        if (value == 1 && word & held == 0) account.pages[page] = word | held;
        else _write(account, id, word, _balance(account, id, word) + value);
    }

    function hasMinted(Account storage account, uint256 id) internal view returns (bool) {
        return account.pages[id / IDS_PER_PAGE] & (1 << (id % IDS_PER_PAGE)) != 0;
    }

    function balanceOf(Account storage account, uint256 id) internal view returns (uint256) {
        return _balance(account, id, account.pages[id / IDS_PER_PAGE]);
    }

    /// @dev Bit `i` says that the account holds id `page * IDS_PER_PAGE + i`.
    function heldOn(Account storage account, uint256 page) internal view returns (uint256) {
        return (account.pages[page] & ~STACKED) >> HELD_SHIFT;
    }

    /// @dev The id that the lowest bit of `held` stands for. `held` is not zero.
    function lowestId(uint256 page, uint256 held) internal pure returns (uint256) {
        return page * IDS_PER_PAGE + Math.log2(held & ~(held - 1));
    }

    function state() internal pure returns (Layout storage s) {
        bytes32 slot = SLOT;
        assembly ("memory-safe") {
            s.slot := slot
        }
    }

    /// @dev Stores `word` with `id` at this balance.
    function _write(Account storage account, uint256 id, uint256 word, uint256 balance) private {
        uint256 held = _heldBit(id);
        word = balance == 0 ? word & ~held : word | held;
        if (balance > 1) word |= STACKED;
        if (word & STACKED != 0) account.surplus[id] = balance > 1 ? balance - 1 : 0;
        account.pages[id / IDS_PER_PAGE] = word;
    }

    function _balance(Account storage account, uint256 id, uint256 word) private view returns (uint256) {
        if (word & _heldBit(id) == 0) return 0;
        return word & STACKED == 0 ? 1 : 1 + account.surplus[id];
    }

    function _heldBit(uint256 id) private pure returns (uint256) {
        return (1 << HELD_SHIFT) << (id % IDS_PER_PAGE);
    }
}
