// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {Pausable} from "@openzeppelin/contracts/utils/Pausable.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {MerkleProof} from "@openzeppelin/contracts/utils/cryptography/MerkleProof.sol";
import {SaleStage, SaleTerms} from "../../../src/modules/sales/SaleTypes.sol";

/// @title What the peers' sales share: our checks of a purchase, in a contract of its own, behind no proxy
/// @dev It offers one range, which shares a word with its counts and its pause. Its balance is its proceeds, so a
/// purchase books nothing.
abstract contract PeerSale is Ownable(msg.sender), Pausable, ReentrancyGuardTransient {
    uint16 internal _from;
    uint16 internal _to;
    uint24 internal _sold;
    uint24 private _maxSold;
    uint8 private _stageCount;
    mapping(uint256 index => SaleStage) private _stages;
    mapping(uint256 index => mapping(address account => uint256)) private _bought;

    event Purchased(address indexed buyer, uint256 stage, uint256 count, uint256 price);

    error Refused();

    function setSale(SaleTerms calldata terms) external onlyOwner {
        (_from, _to) = (uint16(terms.ids[0].from), uint16(terms.ids[0].to));
        (_maxSold, _stageCount) = (uint24(terms.maxSold), uint8(terms.stages.length));
        for (uint256 i; i < terms.stages.length; ++i) {
            _stages[i] = terms.stages[i];
        }
    }

    function _charge(uint256 count, bytes32[] calldata proof) internal whenNotPaused returns (uint256 change) {
        uint256 index;
        while (index < _stageCount && block.timestamp >= _stages[index].closes) ++index;
        SaleStage memory stage = _stages[index];
        if (index == _stageCount || block.timestamp < stage.opens || count == 0) revert Refused();
        if (stage.allowlistRoot != 0) {
            bytes32 leaf = keccak256(bytes.concat(keccak256(abi.encode(msg.sender, new uint256[](0)))));
            if (!MerkleProof.verifyCalldata(proof, stage.allowlistRoot, leaf)) revert Refused();
        }
        if (_sold + count > _maxSold || (_bought[index][msg.sender] += count) > stage.perAccount) revert Refused();
        _sold += uint24(count);

        uint256 price = stage.price;
        if (stage.steps > 1) {
            uint256 step = (block.timestamp - stage.opens) * stage.steps / (stage.closes - stage.opens);
            price -= (price - stage.endPrice) * step / (stage.steps - 1);
        }
        emit Purchased(msg.sender, index, count, price);
        return msg.value - price * count;
    }

    function _refund(uint256 change) internal {
        if (change != 0) Address.sendValue(payable(msg.sender), change);
    }
}
