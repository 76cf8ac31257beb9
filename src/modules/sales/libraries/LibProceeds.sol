// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {LibSeasons} from "../../../libraries/LibSeasons.sol";
import {LibSettings} from "../../../libraries/LibSettings.sol";
import {ISalesModule} from "../ISalesModule.sol";
import {Payee} from "../SaleTypes.sol";
import {LibSales, Sale, Share} from "./LibSales.sol";

/// @title Whose the money is
/// @dev Nothing here reads the diamond's balance, so ether that is forced on it changes nothing.
library LibProceeds {
    uint256 private constant MAX_PAYEES = 16;

    /// @dev Every write to `owed` goes through here, so that `owingCount` follows it.
    function setOwed(Sale storage sale, uint96 owed) internal {
        uint256 before = sale.owed;
        sale.owed = owed;
        if (before == 0 && owed != 0) ++LibSales.state().owingCount;
        else if (owed == 0 && before != 0) --LibSales.state().owingCount;
    }

    /// @dev The caller checks access and emits the event.
    function setPayees(Sale storage sale, Payee[] calldata payees) internal {
        // First, so that what was raised stays with those who earned it.
        creditAll(sale);
        LibSales.state().hasPayees = true;
        for (uint256 i; i < sale.payees.length; ++i) {
            sale.shares[sale.payees[i]].bps = 0;
        }

        uint256 total;
        for (uint256 i; i < payees.length; ++i) {
            _add(sale, payees[i].account, payees[i].bps);
            total += payees[i].bps;
        }
        if (payees.length > MAX_PAYEES || total != LibSettings.BASIS_POINTS) {
            revert ISalesModule.InvalidShares(payees.length, total);
        }
    }

    /// @dev Moves all that is owed into the payees' credits.
    function creditAll(Sale storage sale) internal {
        uint256[] memory amounts = owedToEach(sale);
        for (uint256 i; i < amounts.length; ++i) {
            sale.shares[sale.payees[i]].credit = uint96(amounts[i]);
        }
        sale.credited = sale.owed;
    }

    /// @dev In the order of `sale.payees`. It is the running total that is rounded down, so each part is less than a
    /// wei from its exact share, and the parts sum to the whole.
    function owedToEach(Sale storage sale) internal view returns (uint256[] memory amounts) {
        amounts = new uint256[](sale.payees.length);
        uint256 whole = sale.owed - sale.credited;
        uint256 bps;
        uint256 given;
        for (uint256 i; i < amounts.length; ++i) {
            Share storage share = sale.shares[sale.payees[i]];
            bps += share.bps;
            uint256 part = whole * bps / LibSettings.BASIS_POINTS - given;
            given += part;
            amounts[i] = share.credit + part;
        }
    }

    function _add(Sale storage sale, address account, uint16 bps) private {
        Share storage share = sale.shares[account];
        // Neither the diamond nor a season takes plain ether, so its share would be stuck.
        bool isNobody = account == address(0) || account == address(this) || LibSeasons.isSeason(account);
        if (isNobody || bps == 0 || share.bps != 0) revert ISalesModule.InvalidPayee(account);

        if (!share.isListed) sale.payees.push(account);
        share.isListed = true;
        share.bps = bps;
    }
}
