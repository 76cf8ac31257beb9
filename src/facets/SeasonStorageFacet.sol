// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IFacet} from "../interfaces/IFacet.sol";
import {ISeasonStorage} from "../interfaces/ISeasonStorage.sol";
import {SeasonInfo, SeasonSettings} from "../interfaces/SeasonTypes.sol";
import {Gate, LibGate} from "../libraries/LibGate.sol";
import {LibSeasonText} from "../libraries/LibSeasonText.sol";
import {LibSeasons, Season} from "../libraries/LibSeasons.sol";
import {LibSets} from "../libraries/LibSets.sol";

/// @title Reading seasons
contract SeasonStorageFacet is IFacet, ISeasonStorage {
    /// @inheritdoc ISeasonStorage
    function seasonCount() external view returns (uint256) {
        return LibSeasons.state().count;
    }

    /// @inheritdoc ISeasonStorage
    function seasonAddress(uint256 seasonId) external view returns (address) {
        return LibSeasons.addressOf(seasonId);
    }

    /// @inheritdoc ISeasonStorage
    function seasonIdOf(address season) external view returns (uint256) {
        return LibSeasons.get(season).id;
    }

    /// @inheritdoc ISeasonStorage
    function currentSeason() external view returns (uint256 seasonId, address season) {
        season = LibSeasons.state().current;
        seasonId = LibSeasons.get(season).id;
    }

    /// @inheritdoc ISeasonStorage
    function getSeasons(uint256 fromSeason, uint256 limit) external view returns (SeasonInfo[] memory list) {
        if (fromSeason == 0) fromSeason = 1;
        uint256 left = Math.saturatingSub(uint256(LibSeasons.state().count) + 1, fromSeason);
        list = new SeasonInfo[](limit == 0 ? left : Math.min(left, limit));
        for (uint256 i; i < list.length; ++i) {
            list[i] = getSeason(fromSeason + i);
        }
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(
            this.seasonCount.selector,
            this.seasonAddress.selector,
            this.seasonIdOf.selector,
            this.currentSeason.selector,
            this.getSeason.selector,
            this.getSeasons.selector
        );
    }

    /// @inheritdoc ISeasonStorage
    function getSeason(uint256 seasonId) public view returns (SeasonInfo memory) {
        address location = LibSeasons.addressOf(seasonId);
        Season storage season = LibSeasons.get(location);
        return SeasonInfo(seasonId, location, season.kind, season.closed, season.frozen, _settings(season));
    }

    function _settings(Season storage season) private view returns (SeasonSettings memory settings) {
        Gate gate = season.gate.load();
        settings.name = LibSeasonText.readName(season);
        settings.symbol = LibSeasonText.readSymbol(season);
        settings.baseUri = LibSeasonText.readBaseUri(season);
        settings.firstId = uint32(gate.firstId());
        settings.tokenCount = uint32(gate.lastId() - gate.firstId() + 1);
        settings.rule = gate.rule();
        settings.signer = gate.signer();
        settings.allowlistRoot = season.allowlistRoot;
        settings.opens = gate.opens();
        settings.closes = gate.closes();
        settings.transferable = gate.has(LibGate.TRANSFERABLE);
        settings.royaltyReceiver = season.royaltyReceiver;
        settings.royaltyBps = season.royaltyBps;
        settings.sets = LibSets.read(season);
    }
}
