// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IFacet} from "../../interfaces/IFacet.sol";
import {PayeeInfo, SaleStage, SaleTerms} from "./SaleTypes.sol";
import {LibProceeds} from "./libraries/LibProceeds.sol";
import {LibSales, Sale} from "./libraries/LibSales.sol";

/// @title Reading sales and their proceeds
contract SaleInfoFacet is IFacet {
    /// @notice See `ISalesModule`.
    function getSale(uint256 seasonId) external view returns (SaleTerms memory terms, uint256 sold) {
        Sale storage sale = LibSales.byId(seasonId);
        uint256 count;
        while (sale.stages[count].closes != 0) ++count;
        terms = SaleTerms(sale.ranges, sale.maxSold, new SaleStage[](count));
        for (uint256 i; i < count; ++i) {
            terms.stages[i] = sale.stages[i];
        }
        sold = sale.sold;
    }

    /// @notice See `ISalesModule`.
    function getProceeds(uint256 seasonId)
        external
        view
        returns (uint256 raised, uint256 owed, PayeeInfo[] memory payees)
    {
        Sale storage sale = LibSales.byId(seasonId);
        uint256[] memory amounts = LibProceeds.owedToEach(sale);
        payees = new PayeeInfo[](amounts.length);
        for (uint256 i; i < amounts.length; ++i) {
            address account = sale.payees[i];
            payees[i] = PayeeInfo(account, sale.shares[account].bps, amounts[i]);
        }
        owed = sale.owed;
        raised = owed + sale.paidOut;
    }

    /// @notice See `ISalesModule`.
    function purchasesOf(uint256 seasonId, uint256 opens, address account) external view returns (uint256) {
        return LibSales.byId(seasonId).bought[opens][account];
    }

    /// @notice See `ISalesModule`.
    function owingSeasonCount() external view returns (uint256) {
        return LibSales.state().owingCount;
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(
            this.getSale.selector, this.getProceeds.selector, this.purchasesOf.selector, this.owingSeasonCount.selector
        );
    }
}
