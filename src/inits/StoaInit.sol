// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC2981} from "@openzeppelin/contracts/interfaces/IERC2981.sol";
import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import {IERC1155MetadataURI} from "@openzeppelin/contracts/token/ERC1155/extensions/IERC1155MetadataURI.sol";
import {IERC165} from "@openzeppelin/contracts/utils/introspection/IERC165.sol";
import {SeasonCollection} from "../SeasonCollection.sol";
import {IDiamondCut} from "../interfaces/IDiamondCut.sol";
import {IDiamondLoupe} from "../interfaces/IDiamondLoupe.sol";
import {IMetadata} from "../interfaces/IMetadata.sol";
import {IOwnership} from "../interfaces/IOwnership.sol";
import {ISeasonFactory} from "../interfaces/ISeasonFactory.sol";
import {SeasonKind} from "../interfaces/SeasonTypes.sol";
import {LibCut} from "../libraries/LibCut.sol";
import {LibERC165} from "../libraries/LibERC165.sol";
import {LibSeasons} from "../libraries/LibSeasons.sol";

/// @title The init of a new diamond's first cut
contract StoaInit {
    bytes4 private constant ERC173_ID = IOwnership.owner.selector ^ IOwnership.transferOwnership.selector;
    bytes4 private constant ERC7572_ID = IMetadata.contractURI.selector;

    /// @notice The diamond has had its first init.
    error AlreadyInitialized();

    /// @notice Declares the interfaces of the diamond and of its seasons, and deploys what seasons are clones of.
    function init() external {
        LibCut.enforceInCut();
        LibSeasons.Layout storage s = LibSeasons.state();
        // Another build of this init has another code hash, so the cut alone would let it run.
        if (s.implementations[SeasonKind.ERC1155] != address(0)) revert AlreadyInitialized();

        mapping(bytes4 => bool) storage ofDiamond = LibERC165.state().supported;
        ofDiamond[type(IERC165).interfaceId] = true;
        ofDiamond[type(IDiamondCut).interfaceId] = true;
        ofDiamond[type(IDiamondLoupe).interfaceId] = true;
        ofDiamond[ERC173_ID] = true;

        mapping(bytes4 => bool) storage ofSeasons = s.interfaces[SeasonKind.ERC1155];
        ofSeasons[type(IERC165).interfaceId] = true;
        ofSeasons[type(IERC1155).interfaceId] = true;
        ofSeasons[type(IERC1155MetadataURI).interfaceId] = true;
        ofSeasons[type(IERC2981).interfaceId] = true;
        ofSeasons[ERC7572_ID] = true;

        address implementation = address(new SeasonCollection(address(this)));
        s.implementations[SeasonKind.ERC1155] = implementation;
        emit ISeasonFactory.SeasonImplementationSet(SeasonKind.ERC1155, implementation);
    }
}
