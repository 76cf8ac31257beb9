// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IFacet} from "../interfaces/IFacet.sol";
import {ISeasonStorage} from "../interfaces/ISeasonStorage.sol";
import {SeasonInfo} from "../interfaces/SeasonTypes.sol";
import {LibSeasonInfo} from "../libraries/LibSeasonInfo.sol";
import {LibSeasons} from "../libraries/LibSeasons.sol";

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
    function getSeason(uint256 seasonId) external view returns (SeasonInfo memory) {
        _answer(abi.encode(LibSeasonInfo.read(seasonId)));
    }

    /// @inheritdoc ISeasonStorage
    function getSeasons(uint256 fromSeason, uint256 limit) external view returns (SeasonInfo[] memory) {
        if (fromSeason == 0) fromSeason = 1;
        uint256 left = Math.saturatingSub(uint256(LibSeasons.state().count) + 1, fromSeason);
        LibSeasonInfo.Info[] memory list = new LibSeasonInfo.Info[](limit == 0 ? left : Math.min(left, limit));
        for (uint256 i; i < list.length; ++i) {
            list[i] = LibSeasonInfo.read(fromSeason + i);
        }
        _answer(abi.encode(list));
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

    /// @dev Ends the call with an answer that is encoded already.
    function _answer(bytes memory encoded) private pure {
        assembly ("memory-safe") {
            return(add(encoded, 32), mload(encoded))
        }
    }
}
