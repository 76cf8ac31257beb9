// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {IERC2981} from "@openzeppelin/contracts/interfaces/IERC2981.sol";
import {IERC4906} from "@openzeppelin/contracts/interfaces/IERC4906.sol";
import {IERC721Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IERC721Enumerable} from "@openzeppelin/contracts/token/ERC721/extensions/IERC721Enumerable.sol";
import {IERC721Metadata} from "@openzeppelin/contracts/token/ERC721/extensions/IERC721Metadata.sol";
import {ISeasonErrors} from "../../interfaces/ISeasonErrors.sol";

/// @title The tokens of an ERC-721 season or a mirror, at its address
/// @dev Every id here is a token's. Transfers and burns stop during a pause. Where tokens are unique, `balanceOf`
/// and the enumeration read a word for each 127 artworks, so a contract that calls them pays by the season's size.
interface IERC721Tokens is IERC721Metadata, IERC721Enumerable, IERC2981, IERC4906, IERC721Errors, ISeasonErrors {
    /// @notice This token is a copy of that artwork. It comes just before the token's first `Transfer`.
    event EditionMinted(uint256 indexed tokenId, uint256 indexed originalId);
    /// @notice ERC-5192: the token cannot change hands.
    event Locked(uint256 tokenId);
    /// @notice ERC-7572: the collection's JSON has moved.
    event ContractURIUpdated();

    /// @notice `owner`, or the season if that is zero, has no more than `index` tokens.
    error ERC721OutOfBoundsIndex(address owner, uint256 index);
    /// @notice This season's tokens stay with the account that minted them.
    error NotTransferable(uint256 seasonId);

    /// @notice Destroys a token. For its holder, or an account approved for it. That does not give the mint back.
    function burn(uint256 tokenId) external;

    /// @notice The artwork that a token shows: its own id, except in a season of editions.
    function originalOf(uint256 tokenId) external view returns (uint256);

    /// @notice ERC-5192: whether the token cannot change hands.
    function locked(uint256 tokenId) external view returns (bool);

    /// @notice All of `tokenOfOwnerByIndex`.
    /// @dev Not paged. For an account that holds over ten thousand, use the diamond's `holdingsOf`.
    function tokensOf(address account) external view returns (uint256[] memory);

    /// @notice ERC-7572: the base URI and `collection.json`. Empty for a mirror.
    function contractURI() external view returns (string memory);

    /// @notice The diamond's owner. Marketplaces let it edit the collection's page.
    function owner() external view returns (address);

    /// @notice The diamond that holds this season's state and rules.
    function diamond() external view returns (address);
}
