// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {IERC1155Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IERC165} from "@openzeppelin/contracts/utils/introspection/IERC165.sol";
import {IBalances} from "./IBalances.sol";
import {IBatchMint} from "./IBatchMint.sol";
import {IMetadata} from "./IMetadata.sol";
import {IMint} from "./IMint.sol";
import {IMintInfo} from "./IMintInfo.sol";
import {ISeasonErrors} from "./ISeasonErrors.sol";
import {ISeasonEvents} from "./ISeasonEvents.sol";
import {ITransfers} from "./ITransfers.sol";

/// @title Everything that can be called at a season's address
interface ISeason is
    IERC165,
    IERC1155Errors,
    ISeasonErrors,
    ISeasonEvents,
    IMint,
    IBatchMint,
    IMintInfo,
    ITransfers,
    IBalances,
    IMetadata
{
    /// @notice The diamond's owner. Marketplaces let it edit the collection's page.
    function owner() external view returns (address);

    /// @notice The diamond that holds this season's state and rules.
    function diamond() external view returns (address);
}
