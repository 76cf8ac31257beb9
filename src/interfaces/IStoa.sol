// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {IERC1155Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IERC165} from "@openzeppelin/contracts/utils/introspection/IERC165.sol";
import {IAirdrop} from "./IAirdrop.sol";
import {IDiamondCut} from "./IDiamondCut.sol";
import {IDiamondLoupe} from "./IDiamondLoupe.sol";
import {IGuardedCut} from "./IGuardedCut.sol";
import {IHoldings} from "./IHoldings.sol";
import {IMetadataAdmin} from "./IMetadataAdmin.sol";
import {IOwnership} from "./IOwnership.sol";
import {IPause} from "./IPause.sol";
import {IRoles} from "./IRoles.sol";
import {ISeasonAdmin} from "./ISeasonAdmin.sol";
import {ISeasonErrors} from "./ISeasonErrors.sol";
import {ISeasonFactory} from "./ISeasonFactory.sol";
import {ISeasonStorage} from "./ISeasonStorage.sol";

/// @title Everything that can be called at the diamond's address
interface IStoa is
    IERC165,
    IERC1155Errors,
    IDiamondCut,
    IGuardedCut,
    IDiamondLoupe,
    IOwnership,
    IRoles,
    IPause,
    ISeasonErrors,
    ISeasonFactory,
    ISeasonAdmin,
    ISeasonStorage,
    IMetadataAdmin,
    IAirdrop,
    IHoldings
{}
