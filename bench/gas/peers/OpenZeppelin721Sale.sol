// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";
import {ERC721Enumerable} from "@openzeppelin/contracts/token/ERC721/extensions/ERC721Enumerable.sol";
import {PeerSale} from "./PeerSale.sol";

/// @title A plain ERC-721 sale on OpenZeppelin, enumerable as ours is
/// @dev Nothing else mints here, so the next id follows from the count.
contract OpenZeppelin721Sale is ERC721Enumerable, PeerSale {
    constructor() ERC721("", "") {}

    function buyNext(uint256 count, bytes32[] calldata proof) external payable nonReentrant {
        uint256 first = uint256(_from) + _sold;
        uint256 change = _charge(count, proof);
        if (first + count - 1 > _to) revert Refused();
        for (uint256 i; i < count; ++i) {
            _safeMint(msg.sender, first + i);
        }
        _refund(change);
    }
}
