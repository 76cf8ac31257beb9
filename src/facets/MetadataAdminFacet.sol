// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IFacet} from "../interfaces/IFacet.sol";
import {IMetadataAdmin} from "../interfaces/IMetadataAdmin.sol";
import {OPERATOR_ROLE} from "../interfaces/IRoles.sol";
import {LibAccess} from "../libraries/LibAccess.sol";
import {Gate, LibGate} from "../libraries/LibGate.sol";
import {LibSeasonEvents} from "../libraries/LibSeasonEvents.sol";
import {LibSeasonText} from "../libraries/LibSeasonText.sol";
import {LibSeasons, Season} from "../libraries/LibSeasons.sol";

/// @title Moving and freezing a season's metadata
contract MetadataAdminFacet is IFacet, IMetadataAdmin {
    /// @dev Enough that a usual season needs one transaction, and few enough that it is a small one.
    uint256 private constant ANNOUNCED_AT_ONCE = 256;

    /// @inheritdoc IMetadataAdmin
    function setBaseURI(uint256 seasonId, string calldata baseUri) external {
        LibAccess.enforceRole(OPERATOR_ROLE);
        Season storage season = _unfrozen(seasonId);

        LibSeasonText.write(season, LibSeasonText.readName(season), LibSeasonText.readSymbol(season), baseUri);
        emit BaseURIChanged(seasonId, baseUri);
        LibSeasonEvents.emitContractURIUpdated(LibSeasons.addressOf(seasonId));
        Gate gate = season.gate.load();
        // `URI` is ERC-1155's event.
        if (gate.has(LibGate.OTHER_KIND)) return;
        announceURIs(seasonId, gate.firstId(), Math.min(gate.lastId(), gate.firstId() + ANNOUNCED_AT_ONCE - 1));
    }

    /// @inheritdoc IMetadataAdmin
    function freezeMetadata(uint256 seasonId) external {
        LibAccess.enforceRole(OPERATOR_ROLE);
        _unfrozen(seasonId).frozen = true;
        emit MetadataFrozen(seasonId);
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(this.setBaseURI.selector, this.announceURIs.selector, this.freezeMetadata.selector);
    }

    /// @inheritdoc IMetadataAdmin
    function announceURIs(uint256 seasonId, uint256 fromId, uint256 toId) public {
        address seasonAddress = LibSeasons.addressOf(seasonId);
        Season storage season = LibSeasons.get(seasonAddress);
        season.gate.load().enforceERC1155();
        season.gate.load().enforceToken(fromId);
        season.gate.load().enforceToken(toId);
        if (toId < fromId) revert InvalidRange(fromId, toId);

        string memory baseUri = LibSeasonText.readBaseUri(season);
        for (uint256 id = fromId; id <= toId; ++id) {
            LibSeasonEvents.emitURI(seasonAddress, LibSeasonText.tokenUri(baseUri, id), id);
        }
    }

    function _unfrozen(uint256 seasonId) private view returns (Season storage season) {
        season = LibSeasons.byId(seasonId);
        if (season.frozen) revert MetadataIsFrozen(seasonId);
    }
}
