// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IFacet} from "../../interfaces/IFacet.sol";
import {OPERATOR_ROLE} from "../../interfaces/IRoles.sol";
import {SeasonSettings} from "../../interfaces/SeasonTypes.sol";
import {LibAccess} from "../../libraries/LibAccess.sol";
import {IERC721Module} from "./IERC721Module.sol";
import {LibERC721} from "./libraries/LibERC721.sol";
import {LibERC721Factory} from "./libraries/LibERC721Factory.sol";

/// @title Creating ERC-721 seasons
contract ERC721FactoryFacet is IFacet, IERC721Module {
    /// @inheritdoc IERC721Module
    function createERC721Season(SeasonSettings calldata settings, uint256 edition, bool editions)
        external
        returns (uint256 seasonId, address season)
    {
        LibAccess.enforceRole(OPERATOR_ROLE);
        return LibERC721Factory.create(settings, edition, editions);
    }

    /// @inheritdoc IERC721Module
    function predictERC721SeasonAddress(string calldata baseUri, uint256 edition) external view returns (address) {
        return LibERC721Factory.predict(baseUri, edition);
    }

    /// @inheritdoc IERC721Module
    function erc721SeasonCount() external view returns (uint256) {
        return LibERC721.state().seasonCount;
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(
            this.createERC721Season.selector, this.predictERC721SeasonAddress.selector, this.erc721SeasonCount.selector
        );
    }
}
