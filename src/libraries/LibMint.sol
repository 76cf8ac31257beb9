// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {IERC1155Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IMint} from "../interfaces/IMint.sol";
import {ISeasonErrors} from "../interfaces/ISeasonErrors.sol";
import {MintStatus} from "../interfaces/SeasonTypes.sol";
import {Gate, LibGate} from "./LibGate.sol";
import {Account, LibLedger} from "./LibLedger.sol";
import {LibSeasons, Season} from "./LibSeasons.sol";
import {LibSets} from "./LibSets.sol";

/// @title The limits that every mint obeys, whatever its rule
/// @dev `gate` is always the gate of `season`, which the caller has read already.
library LibMint {
    /// @dev Mints all of `ids` or reverts. The caller checks `enforceMinting` and the season's rule before, and has the
    /// season emit the event afterwards.
    function record(address season, Gate gate, address to, uint256[] calldata ids) internal {
        Account storage account = _receiver(season, gate, to, ids.length);
        for (uint256 i; i < ids.length; ++i) {
            if (!tryRecord(season, gate, account, ids[i])) refuse(season, gate, to, ids[i]);
        }
    }

    /// @dev As `record`, but leaves out the ids that are over a limit. It reverts if that is all of them.
    function recordRest(address season, Gate gate, address to, uint256[] calldata ids)
        internal
        returns (uint256[] memory recorded)
    {
        Account storage account = _receiver(season, gate, to, ids.length);
        recorded = new uint256[](ids.length);
        uint256 count;
        for (uint256 i; i < ids.length; ++i) {
            if (tryRecord(season, gate, account, ids[i])) recorded[count++] = ids[i];
        }
        if (count == 0) refuse(season, gate, to, ids[0]);
        // Shortens the list.
        assembly ("memory-safe") {
            mstore(recorded, count)
        }
    }

    /// @dev The path by which a token comes to be, but for the short cut in `LibUsualMints`. An unknown id reverts.
    /// @return recorded False, with nothing changed, if the account has minted this id, or another of its set.
    function tryRecord(address season, Gate gate, Account storage account, uint256 id)
        internal
        returns (bool recorded)
    {
        gate.enforceToken(id);
        if (gate.has(LibGate.HAS_SETS)) {
            uint256 setBit = _setBit(season, gate, id);
            if (setBit != 0) {
                uint256 setsMinted = account.setsMinted;
                if (setsMinted & setBit != 0) return false;
                // No token of an unused set has been minted, so the mint below cannot fail after this.
                account.setsMinted = setsMinted | setBit;
            }
        }
        return account.mint(id);
    }

    /// @dev What `record` would find.
    function tokenStatus(address season, Gate gate, address to, uint256 id) internal view returns (MintStatus) {
        if (!gate.hasToken(id)) return MintStatus.UnknownToken;
        if (to == address(0)) return MintStatus.ZeroAddress;
        Account storage account = LibLedger.get(season, to);
        if (account.hasMinted(id)) return MintStatus.AlreadyMinted;
        return account.setsMinted & _setBit(season, gate, id) != 0 ? MintStatus.SetAlreadyMinted : MintStatus.Mintable;
    }

    /// @dev Reverts unless the season takes mints now.
    function enforceMinting(address season, Gate gate) internal view {
        if (gate.isMinting()) return;

        MintStatus status = seasonStatus(season, gate);
        Season storage stored = LibSeasons.get(season);
        if (status == MintStatus.Closed) revert ISeasonErrors.SeasonIsClosed(stored.id);
        if (status == MintStatus.Paused) revert ISeasonErrors.SystemPaused();
        if (status == MintStatus.NotOpenYet) revert ISeasonErrors.MintNotOpenYet(gate.opens());
        if (status == MintStatus.Ended) revert ISeasonErrors.MintEnded(gate.closes());
        revert ISeasonErrors.SeasonNotCurrent(stored.id, LibSeasons.get(LibSeasons.state().current).id);
    }

    function seasonStatus(address season, Gate gate) internal view returns (MintStatus) {
        if (gate.isMinting()) return MintStatus.Mintable;
        if (!gate.has(LibGate.LIVE)) {
            if (LibSeasons.get(season).closed) return MintStatus.Closed;
            return season == LibSeasons.state().current ? MintStatus.Paused : MintStatus.NotCurrent;
        }
        return block.timestamp < gate.opens() ? MintStatus.NotOpenYet : MintStatus.Ended;
    }

    /// @dev Reverts with the limit that `tryRecord` met.
    function refuse(address season, Gate gate, address to, uint256 id) internal view {
        if (LibLedger.get(season, to).hasMinted(id)) revert IMint.AlreadyMinted(to, id);
        revert IMint.SetAlreadyMinted(to, id, Math.log2(_setBit(season, gate, id)));
    }

    function _receiver(address season, Gate gate, address to, uint256 count) private view returns (Account storage) {
        gate.enforceERC1155();
        if (count == 0) revert IMint.NothingToMint();
        if (to == address(0)) revert IERC1155Errors.ERC1155InvalidReceiver(to);
        return LibLedger.get(season, to);
    }

    /// @dev The bit of `Account.setsMinted` for the set that `id` is in, or zero if it is in none.
    function _setBit(address season, Gate gate, uint256 id) private view returns (uint256) {
        return LibSets.bitOf(LibSeasons.get(season), id - gate.firstId());
    }
}
