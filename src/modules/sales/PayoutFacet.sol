// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {IFacet} from "../../interfaces/IFacet.sol";
import {ISalesModule} from "./ISalesModule.sol";
import {LibProceeds} from "./libraries/LibProceeds.sol";
import {LibSales, Sale} from "./libraries/LibSales.sol";

/// @title Paying the payees
contract PayoutFacet is IFacet, ReentrancyGuardTransient {
    uint256 private constant PAYEE_GAS = 100_000;
    /// @dev `PAYEE_GAS`, the 64th that a call keeps back, 36,600 for the dearest call and the writes before it.
    uint256 private constant LEAST_GAS = 160_000;

    /// @notice See `ISalesModule`.
    function payOut(uint256 seasonId) external nonReentrant {
        Sale storage sale = LibSales.byId(seasonId);
        LibProceeds.creditAll(sale);
        for (uint256 i; i < sale.payees.length; ++i) {
            address payee = sale.payees[i];
            uint96 amount = sale.shares[payee].credit;
            if (amount == 0) continue;
            // Otherwise a sender, or an estimate of gas, could make a good payee fail.
            if (gasleft() < LEAST_GAS) revert ISalesModule.PayoutNeedsMoreGas(payee);
            if (!_pay(sale, payee, amount, PAYEE_GAS)) emit ISalesModule.PayoutFailed(seasonId, payee, amount);
        }
    }

    /// @notice See `ISalesModule`.
    function payOutTo(uint256 seasonId, address payee) external nonReentrant {
        Sale storage sale = LibSales.byId(seasonId);
        LibProceeds.creditAll(sale);
        uint96 amount = sale.shares[payee].credit;
        if (amount == 0) revert ISalesModule.NothingOwed(payee);
        if (!_pay(sale, payee, amount, gasleft())) revert ISalesModule.PayoutRefused(payee);
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(this.payOut.selector, this.payOutTo.selector);
    }

    /// @dev `amount` is the payee's whole credit. It leaves the books before the call, and comes back if that fails.
    function _pay(Sale storage sale, address payee, uint96 amount, uint256 gasLimit) private returns (bool sent) {
        _book(sale, payee, 0, sale.owed - amount, sale.paidOut + amount);
        // Solidity would copy whatever the payee returns, at our cost.
        assembly ("memory-safe") {
            sent := call(gasLimit, payee, amount, 0, 0, 0, 0)
        }
        if (sent) emit ISalesModule.PaidOut(sale.seasonId, payee, amount);
        else _book(sale, payee, amount, sale.owed + amount, sale.paidOut - amount);
    }

    /// @dev Both callers have credited all that is owed.
    function _book(Sale storage sale, address payee, uint96 credit, uint96 owed, uint160 paidOut) private {
        sale.shares[payee].credit = credit;
        LibProceeds.setOwed(sale, owed);
        sale.credited = owed;
        sale.paidOut = paidOut;
    }
}
