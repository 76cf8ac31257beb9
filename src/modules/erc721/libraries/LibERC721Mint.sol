// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {IERC721Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {IMint} from "../../../interfaces/IMint.sol";
import {MintStatus} from "../../../interfaces/SeasonTypes.sol";
import {Gate, LibGate} from "../../../libraries/LibGate.sol";
import {Account, LibLedger} from "../../../libraries/LibLedger.sol";
import {LibMint} from "../../../libraries/LibMint.sol";
import {IERC721Relay} from "../IERC721Relay.sol";
import {IERC721Season} from "../IERC721Season.sol";
import {Collection, LibERC721} from "./LibERC721.sol";
import {LibSerials} from "./LibSerials.sol";
import {LibUnique} from "./LibUnique.sol";

/// @title Minting ERC-721 tokens under the core's limits
/// @dev `gate` is the gate of `season`, which is an ERC-721 season. The caller has checked `LibMint.enforceMinting`,
/// which no mirror passes, and its own rule. Ids are those of artworks.
library LibERC721Mint {
    /// @dev Mints all of `ids` or reverts. Every id is recorded before the receiver is called.
    function mint(address season, Gate gate, address operator, address to, uint256[] memory ids) internal {
        Account storage account = _receiver(season, to, ids.length);
        Collection storage collection = LibERC721.get(season);
        for (uint256 i; i < ids.length; ++i) {
            if (!_tryRecord(collection, account, season, gate, to, ids[i])) _refuse(season, gate, to, ids[i]);
        }
        _announce(season, gate, operator, to, ids);
    }

    /// @dev As `mint`, but takes the ids that are over a limit out of `ids`. It reverts if that is all of them.
    function mintRest(address season, Gate gate, address operator, address to, uint256[] memory ids) internal {
        Account storage account = _receiver(season, to, ids.length);
        uint256 count;
        for (uint256 i; i < ids.length; ++i) {
            if (_tryRecord(LibERC721.get(season), account, season, gate, to, ids[i])) ids[count++] = ids[i];
        }
        if (count == 0) _refuse(season, gate, to, ids[0]);
        // Shortens the list.
        assembly ("memory-safe") {
            mstore(ids, count)
        }
        _announce(season, gate, operator, to, ids);
    }

    /// @dev `to` is not zero. An unknown id reverts. The caller sends the season `announcement` afterwards.
    /// @return recorded False, with nothing changed, if `status` gives a limit.
    function tryRecord(address season, Gate gate, address to, uint256 id) internal returns (bool recorded) {
        return _tryRecord(LibERC721.get(season), LibLedger.get(season, to), season, gate, to, id);
    }

    /// @dev The call that has the season emit the events and call the hook of the token just recorded.
    function announcement(address season, Gate gate, address operator, address to, uint256 id)
        internal
        view
        returns (bytes memory)
    {
        bool isLocked = !gate.has(LibGate.TRANSFERABLE);
        return abi.encodeCall(IERC721Relay.relayMint, (operator, to, id, _firstEdition(season, gate, 1), isLocked));
    }

    /// @dev What `mint` would find.
    function status(address season, Gate gate, address to, uint256 id) internal view returns (MintStatus found) {
        found = LibMint.tokenStatus(season, gate, to, id);
        // A season of editions marks no id.
        if (found == MintStatus.Mintable && LibUnique.isMinted(season, id)) found = MintStatus.TokenTaken;
    }

    /// @dev The one path by which a token of these seasons comes to be. For editions the ledger only keeps the limits:
    /// its held bits are never read.
    function _tryRecord(
        Collection storage collection,
        Account storage account,
        address season,
        Gate gate,
        address to,
        uint256 id
    ) private returns (bool recorded) {
        if (LibERC721.hasSerials(gate)) {
            recorded = LibMint.tryRecord(season, gate, account, id);
            if (recorded) LibSerials.mintEdition(collection, to, id);
            return recorded;
        }

        uint256 word = collection.pages[LibUnique.pageOf(id)];
        if (word & LibUnique.bitOf(id) != 0 || !LibMint.tryRecord(season, gate, account, id)) return false;
        collection.pages[LibUnique.pageOf(id)] = word | LibUnique.bitOf(id);
        collection.tokens[id].owner = to;
        return true;
    }

    function _announce(address season, Gate gate, address operator, address to, uint256[] memory ids) private {
        bytes memory call = ids.length == 1
            ? announcement(season, gate, operator, to, ids[0])
            : abi.encodeCall(
                IERC721Relay.relayMints,
                (operator, to, ids, _firstEdition(season, gate, ids.length), !gate.has(LibGate.TRANSFERABLE))
            );
        if (!LowLevelCall.callNoReturn(season, call)) LowLevelCall.bubbleRevert();
    }

    /// @dev The id of the first of the last `count` editions. Zero in the unique form.
    function _firstEdition(address season, Gate gate, uint256 count) private view returns (uint256) {
        return LibERC721.hasSerials(gate) ? LibERC721.get(season).minted - count + 1 : 0;
    }

    function _receiver(address season, address to, uint256 count) private view returns (Account storage) {
        if (count == 0) revert IMint.NothingToMint();
        if (to == address(0)) revert IERC721Errors.ERC721InvalidReceiver(to);
        return LibLedger.get(season, to);
    }

    function _refuse(address season, Gate gate, address to, uint256 id) private view {
        if (status(season, gate, to, id) == MintStatus.TokenTaken) revert IERC721Season.TokenTaken(id);
        LibMint.refuse(season, gate, to, id);
    }
}
