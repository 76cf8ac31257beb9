// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC1155Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IBalances} from "../interfaces/IBalances.sol";
import {IFacet} from "../interfaces/IFacet.sol";
import {Gate} from "../libraries/LibGate.sol";
import {Account, LibLedger} from "../libraries/LibLedger.sol";
import {LibSeasonCall} from "../libraries/LibSeasonCall.sol";

/// @title Balances in one season
/// @dev `msg.sender` is the season throughout.
contract BalancesFacet is IFacet, IBalances {
    /// @inheritdoc IBalances
    function balanceOf(address account, uint256 id) external view returns (uint256) {
        _gate();
        return LibLedger.get(msg.sender, account).balanceOf(id);
    }

    /// @inheritdoc IBalances
    function balanceOfBatch(address[] calldata accounts, uint256[] calldata ids)
        external
        view
        returns (uint256[] memory balances)
    {
        _gate();
        if (accounts.length != ids.length) {
            revert IERC1155Errors.ERC1155InvalidArrayLength(ids.length, accounts.length);
        }

        balances = new uint256[](accounts.length);
        for (uint256 i; i < accounts.length; ++i) {
            balances[i] = LibLedger.get(msg.sender, accounts[i]).balanceOf(ids[i]);
        }
    }

    /// @inheritdoc IBalances
    function tokensOf(address account) external view returns (uint256[] memory ids) {
        uint256 lastPage = _gate().lastId() / LibLedger.IDS_PER_PAGE;
        Account storage ledger = LibLedger.get(msg.sender, account);

        // `held &= held - 1` clears the lowest bit.
        uint256 count;
        for (uint256 page; page <= lastPage; ++page) {
            for (uint256 held = ledger.heldOn(page); held != 0; held &= held - 1) {
                ++count;
            }
        }
        ids = new uint256[](count);
        count = 0;
        for (uint256 page; page <= lastPage; ++page) {
            for (uint256 held = ledger.heldOn(page); held != 0; held &= held - 1) {
                ids[count++] = LibLedger.lowestId(page, held);
            }
        }
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(this.balanceOf.selector, this.balanceOfBatch.selector, this.tokensOf.selector);
    }

    function _gate() private view returns (Gate gate) {
        (gate,) = LibSeasonCall.context();
        gate.enforceERC1155();
    }
}
