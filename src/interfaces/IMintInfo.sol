// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {MintStatus} from "./SeasonTypes.sol";

/// @title What an app needs before a mint, at a season's address
interface IMintInfo {
    /// @notice Whether `account` can mint `id` now, and if not, why.
    /// @dev It takes for granted that the account has any voucher or proof that it needs, and accepts ERC-1155 tokens.
    function mintStatus(address account, uint256 id) external view returns (MintStatus);

    /// @notice Whether `account` has used its mint of `id`, whether or not it still holds the token.
    function hasMinted(address account, uint256 id) external view returns (bool);

    /// @notice ERC-5267: the domain of this season's vouchers.
    function eip712Domain()
        external
        view
        returns (
            bytes1 fields,
            string memory name,
            string memory version,
            uint256 chainId,
            address verifyingContract,
            bytes32 salt,
            uint256[] memory extensions
        );
}
