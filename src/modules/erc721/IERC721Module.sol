// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {IERC721Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {SeasonSettings} from "../../interfaces/SeasonTypes.sol";

/// @title What the `erc721` module adds at the diamond's address
interface IERC721Module is IERC721Errors {
    /// @notice `createSeason` for an ERC-721 season. Operator or owner.
    /// @dev The diamond's first such season also deploys the contract that all of them are clones of.
    /// `seasonImplementation` gives it, for both forms, under the kind `ERC721`.
    /// @param settings See `SeasonSettings`. Its ids are those of the artworks.
    /// @param edition Zero, unless the same `baseUri` is to be used again on purpose, in either kind.
    /// @param editions False: each artwork is one token, minted once. True: each mint of it makes a new token.
    function createERC721Season(SeasonSettings calldata settings, uint256 edition, bool editions)
        external
        returns (uint256 seasonId, address season);

    /// @notice `predictSeasonAddress` for `createERC721Season`.
    function predictERC721SeasonAddress(string calldata baseUri, uint256 edition) external view returns (address);

    /// @notice How many seasons need this module, mirrors included.
    function erc721SeasonCount() external view returns (uint256);
}
