// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {IERC721Tokens} from "../erc721/IERC721Tokens.sol";

/// @title Everything that can be called at a mirror's address
interface IMirror is IERC721Tokens {
    /// @notice Only `minter` may mint here.
    error NotMinter(address caller, address minter);
    /// @notice The token can be minted again only once it is burnt.
    error TokenExists(uint256 id);

    /// @notice Mints any id that does not exist, with a URI of its own. The minter only, and not during a pause.
    /// @dev It calls no hook, as bridges expect: a receiver that refused would strand the original on its own chain.
    /// For the same reason a URI of over 16,384 bytes is only emitted, in `MirrorURISet`, and `tokenURI` is then empty.
    function mint(address to, uint256 id, string calldata uri) external;

    /// @notice Who may mint. Zero if nobody may.
    function minter() external view returns (address);
}
