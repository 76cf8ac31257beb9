// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

/// @title ERC-165 for seasons
interface ISeasonInterfaces {
    /// @notice What a season's `supportsInterface` answers.
    /// @dev It has a selector of its own because the diamond's answer must differ: the diamond is not a token.
    function seasonSupportsInterface(bytes4 interfaceId) external view returns (bool);
}
