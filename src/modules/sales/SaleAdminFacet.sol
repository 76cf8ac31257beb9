// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {IFacet} from "../../interfaces/IFacet.sol";
import {OPERATOR_ROLE} from "../../interfaces/IRoles.sol";
import {MintRule} from "../../interfaces/SeasonTypes.sol";
import {LibAccess} from "../../libraries/LibAccess.sol";
import {Gate} from "../../libraries/LibGate.sol";
import {LibSeasons, Season} from "../../libraries/LibSeasons.sol";
import {ISale} from "./ISale.sol";
import {ISalesModule} from "./ISalesModule.sol";
import {Payee, SaleTerms} from "./SaleTypes.sol";
import {LibOffer} from "./libraries/LibOffer.sol";
import {LibProceeds} from "./libraries/LibProceeds.sol";
import {LibSales, Sale} from "./libraries/LibSales.sol";
import {LibStages} from "./libraries/LibStages.sol";

/// @title Setting a sale's terms and its payees
contract SaleAdminFacet is IFacet, ReentrancyGuardTransient {
    uint256 private constant MAX_RANGES = 32;
    uint256 private constant MAX_STAGES = 16;

    /// @notice See `ISalesModule`.
    function setSale(uint256 seasonId, SaleTerms calldata terms) external nonReentrant {
        LibAccess.enforceRole(OPERATOR_ROLE);
        _setSale(seasonId, terms);
    }

    /// @notice See `ISalesModule`.
    function setSaleAndPayees(uint256 seasonId, SaleTerms calldata terms, Payee[] calldata payees) external {
        setPayees(seasonId, payees);
        _setSale(seasonId, terms);
    }

    /// @notice See `ISalesModule`.
    function endSale(uint256 seasonId) external nonReentrant {
        LibAccess.enforceRole(OPERATOR_ROLE);
        delete LibSales.byId(seasonId).stages[0];
        emit ISalesModule.SaleEnded(seasonId);
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(
            this.setSale.selector, this.setSaleAndPayees.selector, this.endSale.selector, this.setPayees.selector
        );
    }

    /// @notice See `ISalesModule`.
    function setPayees(uint256 seasonId, Payee[] calldata payees) public nonReentrant {
        LibAccess.enforceOwner();
        LibProceeds.setPayees(LibSales.byId(seasonId), payees);
        emit ISalesModule.PayeesSet(seasonId, payees);
    }

    function _setSale(uint256 seasonId, SaleTerms calldata terms) private {
        Season storage season = LibSeasons.byId(seasonId);
        Sale storage sale = LibSales.byId(seasonId);
        Gate gate = season.gate.load();
        LibSeasons.enforceNotClosed(season);
        if (gate.hasRule(MintRule.Open)) revert ISale.SaleUnderOpenRule();
        // Payees are only ever replaced, so every wei that comes in has an owner.
        if (sale.payees.length == 0) revert ISalesModule.MissingPayees(seasonId);
        if (terms.maxSold != 0 && terms.maxSold < sale.sold) {
            revert ISalesModule.CapBelowSold(terms.maxSold, sale.sold);
        }
        (uint256 ranges, uint256 stages) = (terms.ids.length, terms.stages.length);
        if (ranges == 0 || ranges > MAX_RANGES || stages == 0 || stages > MAX_STAGES) {
            revert ISalesModule.InvalidSaleSize(ranges, stages);
        }

        LibOffer.write(sale, gate, terms.ids);
        LibStages.write(sale, terms.stages);
        sale.maxSold = terms.maxSold;
        sale.seasonId = season.id;
        emit ISalesModule.SaleSet(seasonId, terms);
    }
}
