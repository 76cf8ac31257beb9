// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IFacet} from "../interfaces/IFacet.sol";
import {IMetadata} from "../interfaces/IMetadata.sol";
import {ISeasonInterfaces} from "../interfaces/ISeasonInterfaces.sol";
import {LibSeasonCall} from "../libraries/LibSeasonCall.sol";
import {LibSeasonText} from "../libraries/LibSeasonText.sol";
import {LibSeasons, Season} from "../libraries/LibSeasons.sol";
import {LibSettings} from "../libraries/LibSettings.sol";

/// @title What wallets and marketplaces read from a season
contract MetadataFacet is IFacet, IMetadata, ISeasonInterfaces {
    /// @inheritdoc IMetadata
    function tokenURI(uint256 id) external view returns (string memory) {
        return uri(id);
    }

    /// @inheritdoc IMetadata
    function contractURI() external view returns (string memory) {
        return string.concat(LibSeasonText.readBaseUri(LibSeasonCall.season()), "collection.json");
    }

    /// @inheritdoc IMetadata
    function name() external view returns (string memory) {
        return LibSeasonText.readName(LibSeasonCall.season());
    }

    /// @inheritdoc IMetadata
    function symbol() external view returns (string memory) {
        return LibSeasonText.readSymbol(LibSeasonCall.season());
    }

    /// @inheritdoc IMetadata
    function royaltyInfo(uint256, uint256 salePrice) external view returns (address receiver, uint256 amount) {
        Season storage season = LibSeasonCall.season();
        return (season.royaltyReceiver, Math.mulDiv(salePrice, season.royaltyBps, LibSettings.BASIS_POINTS));
    }

    /// @inheritdoc ISeasonInterfaces
    function seasonSupportsInterface(bytes4 interfaceId) external view returns (bool) {
        return LibSeasons.claims(LibSeasonCall.season(), interfaceId);
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(
            this.uri.selector,
            this.tokenURI.selector,
            this.contractURI.selector,
            this.name.selector,
            this.symbol.selector,
            this.royaltyInfo.selector,
            this.seasonSupportsInterface.selector
        );
    }

    /// @inheritdoc IMetadata
    function uri(uint256 id) public view returns (string memory) {
        Season storage season = LibSeasonCall.season();
        season.gate.load().enforceToken(id);
        return LibSeasonText.tokenUri(LibSeasonText.readBaseUri(season), id);
    }
}
