// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {IERC165} from "@openzeppelin/contracts/utils/introspection/IERC165.sol";
import {IBalances} from "./IBalances.sol";
import {IMetadata} from "./IMetadata.sol";
import {IMint} from "./IMint.sol";
import {IMintInfo} from "./IMintInfo.sol";
import {ITransfers} from "./ITransfers.sol";

/// @title Everything that can be called at a season's address
interface ISeason is IERC165, IMint, IMintInfo, ITransfers, IBalances, IMetadata {
    /// @notice The diamond's owner. Marketplaces let it edit the collection's page.
    function owner() external view returns (address);

    /// @notice The diamond that holds this season's state and rules.
    function diamond() external view returns (address);
}
