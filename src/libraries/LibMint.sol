// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {IERC1155Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IMint} from "../interfaces/IMint.sol";
import {IPause} from "../interfaces/IPause.sol";
import {ISeasonErrors} from "../interfaces/ISeasonErrors.sol";
import {MintStatus} from "../interfaces/SeasonTypes.sol";
import {Gate, LibGate} from "./LibGate.sol";
import {Account, LibLedger} from "./LibLedger.sol";
import {LibSeasons, Season} from "./LibSeasons.sol";
import {LibSets} from "./LibSets.sol";

/// @title The limits that every mint obeys, whatever its rule
/// @dev `gate` is always the gate of `season`, which the caller has read already.
library LibMint {
    /// @dev The one path by which a token comes to be. The caller checks `enforceMinting` and the season's rule before,
    /// and has the season emit the event afterwards.
    function record(address season, Gate memory gate, address to, uint256 id) internal {
        if (to == address(0)) revert IERC1155Errors.ERC1155InvalidReceiver(to);
        gate.enforceToken(id);

        Account storage account = LibLedger.get(season, to);
        if (!account.mint(id)) revert IMint.AlreadyMinted(to, id);
        if (!gate.has(LibGate.HAS_SETS)) return;
        (bool inSet, uint256 setIndex) = LibSets.find(LibSeasons.get(season), id - gate.firstId());
        if (!inSet) return;
        uint256 setsMinted = account.setsMinted;
        if (setsMinted & (1 << setIndex) != 0) revert IMint.SetAlreadyMinted(to, id, setIndex);
        account.setsMinted = setsMinted | (1 << setIndex);
    }

    /// @dev What `record` would say.
    function tokenStatus(address season, Gate memory gate, address to, uint256 id) internal view returns (MintStatus) {
        if (!gate.hasToken(id)) return MintStatus.UnknownToken;
        Account storage account = LibLedger.get(season, to);
        if (account.hasMinted(id)) return MintStatus.AlreadyMinted;
        if (!gate.has(LibGate.HAS_SETS)) return MintStatus.Mintable;
        (bool inSet, uint256 setIndex) = LibSets.find(LibSeasons.get(season), id - gate.firstId());
        return inSet && account.setsMinted & (1 << setIndex) != 0 ? MintStatus.SetAlreadyMinted : MintStatus.Mintable;
    }

    /// @dev Reverts unless the season takes mints now.
    function enforceMinting(address season, Gate memory gate) internal view {
        MintStatus status = seasonStatus(season, gate);
        if (status == MintStatus.Mintable) return;

        Season storage stored = LibSeasons.get(season);
        if (status == MintStatus.Closed) revert ISeasonErrors.SeasonIsClosed(stored.id);
        if (status == MintStatus.Paused) revert IPause.SystemPaused();
        if (status == MintStatus.NotOpenYet) revert IMint.MintNotOpenYet(gate.opens);
        if (status == MintStatus.Ended) revert IMint.MintEnded(gate.closes);
        revert IMint.SeasonNotCurrent(stored.id, LibSeasons.get(LibSeasons.state().current).id);
    }

    function seasonStatus(address season, Gate memory gate) internal view returns (MintStatus) {
        if (!gate.has(LibGate.LIVE)) {
            if (LibSeasons.get(season).closed) return MintStatus.Closed;
            return season == LibSeasons.state().current ? MintStatus.Paused : MintStatus.NotCurrent;
        }
        if (block.timestamp < gate.opens) return MintStatus.NotOpenYet;
        if (gate.closes != 0 && block.timestamp >= gate.closes) return MintStatus.Ended;
        return MintStatus.Mintable;
    }
}
