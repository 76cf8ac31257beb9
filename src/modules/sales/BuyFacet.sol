// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {IFacet} from "../../interfaces/IFacet.sol";
import {ISeasonErrors} from "../../interfaces/ISeasonErrors.sol";
import {MintRule} from "../../interfaces/SeasonTypes.sol";
import {Gate} from "../../libraries/LibGate.sol";
import {LibMint} from "../../libraries/LibMint.sol";
import {LibSeasonCall} from "../../libraries/LibSeasonCall.sol";
import {LibSeasonEvents} from "../../libraries/LibSeasonEvents.sol";
import {LibERC721} from "../erc721/libraries/LibERC721.sol";
import {LibERC721Mint} from "../erc721/libraries/LibERC721Mint.sol";
import {ISale} from "./ISale.sol";
import {ISalesModule} from "./ISalesModule.sol";
import {SaleStage} from "./SaleTypes.sol";
import {LibOffer} from "./libraries/LibOffer.sol";
import {LibProceeds} from "./libraries/LibProceeds.sol";
import {LibSales, Sale} from "./libraries/LibSales.sol";
import {LibStages} from "./libraries/LibStages.sol";

/// @title Buying
/// @dev `msg.sender` is the season throughout. The order is always: count and book, mint and call hooks, refund. The
/// code for ERC-721 is compiled in, and runs only for a season of that kind, so that module need not be there.
contract BuyFacet is IFacet, ISale, ReentrancyGuardTransient {
    /// @inheritdoc ISale
    function buy(uint256[] calldata ids, bytes32[] calldata proof) external payable nonReentrant {
        (Gate gate, address buyer, Sale storage sale) = _begin();
        (uint256 stage, uint256 price) = _charge(sale, buyer, ids.length, proof);
        for (uint256 i; i < ids.length; ++i) {
            LibOffer.enforceOffered(sale, ids[i]);
        }
        emit ISalesModule.Purchased(sale.seasonId, buyer, stage, ids, price);
        _mint(gate, buyer, ids);
        _refund(buyer, price * ids.length);
    }

    /// @inheritdoc ISale
    function buyNext(uint256 count, bytes32[] calldata proof) external payable nonReentrant {
        (Gate gate, address buyer, Sale storage sale) = _begin();
        if (!LibERC721.isUnique(gate)) revert ISeasonErrors.WrongSeasonKind();
        (uint256 stage, uint256 price) = _charge(sale, buyer, count, proof);
        uint256[] memory ids = LibOffer.takeNext(sale, msg.sender, gate, buyer, count);
        emit ISalesModule.Purchased(sale.seasonId, buyer, stage, ids, price);
        LibERC721Mint.mint(msg.sender, gate, buyer, buyer, ids);
        _refund(buyer, price * count);
    }

    /// @inheritdoc ISale
    function salePrice() external view returns (uint256) {
        LibSeasonCall.season();
        (, SaleStage storage stage) = LibStages.current(LibSales.get(msg.sender));
        return LibStages.priceNow(stage);
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(this.buy.selector, this.buyNext.selector, this.salePrice.selector);
    }

    /// @dev Counts `count` tokens against both limits, and books their cost.
    function _charge(Sale storage sale, address buyer, uint256 count, bytes32[] calldata proof)
        private
        returns (uint256 index, uint256 price)
    {
        SaleStage storage stage;
        (index, stage) = LibStages.current(sale);
        if ((sale.listed >> index) & 1 != 0) LibStages.enforceListed(stage, buyer, proof);
        _count(sale, stage, buyer, count);

        price = LibStages.priceNow(stage);
        uint256 cost = price * count;
        if (msg.value < cost) revert Underpaid(msg.value, cost);
        // A mint has at most 2^16 ids, so a cost that does not fit is refused there.
        LibProceeds.setOwed(sale, sale.owed + uint96(cost));
    }

    function _count(Sale storage sale, SaleStage storage stage, address buyer, uint256 count) private {
        (uint32 sold, uint32 maxSold) = (sale.sold, sale.maxSold);
        // No cap is set below `sold`, and `count` is held to what is left.
        unchecked {
            uint256 left = (maxSold == 0 ? type(uint32).max : maxSold) - sold;
            if (count > left) revert TooFewLeft(count, left);
            sale.sold = sold + uint32(count);
        }

        uint256 limit = stage.perAccount;
        // A count would cost each buyer a word of storage.
        if (limit == 0) return;
        mapping(address => uint256) storage bought = sale.bought[stage.opens];
        uint256 total = bought[buyer] + count;
        if (total > limit) revert OverAccountLimit(buyer, total - count, limit);
        bought[buyer] = total;
    }

    function _mint(Gate gate, address buyer, uint256[] calldata ids) private {
        if (LibERC721.isERC721(gate)) return LibERC721Mint.mint(msg.sender, gate, buyer, buyer, ids);
        LibMint.record(msg.sender, gate, buyer, ids);
        if (ids.length == 1) LibSeasonEvents.emitMint(msg.sender, buyer, buyer, ids[0]);
        else LibSeasonEvents.emitMints(msg.sender, buyer, buyer, ids);
    }

    function _refund(address buyer, uint256 cost) private {
        if (msg.value == cost) return;
        uint256 change = msg.value - cost;
        if (!LowLevelCall.callNoReturn(buyer, change, "")) revert RefundRefused(buyer, change);
    }

    function _begin() private view returns (Gate gate, address buyer, Sale storage sale) {
        (gate, buyer) = LibSeasonCall.context();
        LibMint.enforceMinting(msg.sender, gate);
        // `setSale` refused this rule, but a later cut may let a rule change.
        if (gate.hasRule(MintRule.Open)) revert SaleUnderOpenRule();
        sale = LibSales.get(msg.sender);
    }
}
