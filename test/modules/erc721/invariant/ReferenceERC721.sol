// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";
import {ERC721Enumerable} from "@openzeppelin/contracts/token/ERC721/extensions/ERC721Enumerable.sol";

/// @title OpenZeppelin's enumerable token, in which anyone mints
contract ReferenceERC721 is ERC721Enumerable {
    constructor() ERC721("", "") {}

    function mint(address to, uint256 tokenId) external {
        _mint(to, tokenId);
    }

    /// @dev As `ERC721Burnable`.
    function burn(uint256 tokenId) external {
        _update(address(0), tokenId, msg.sender);
    }
}
