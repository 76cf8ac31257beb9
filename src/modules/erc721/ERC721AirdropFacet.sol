// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC1155Errors, IERC721Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IAirdrop} from "../../interfaces/IAirdrop.sol";
import {IFacet} from "../../interfaces/IFacet.sol";
import {OPERATOR_ROLE} from "../../interfaces/IRoles.sol";
import {LibAccess} from "../../libraries/LibAccess.sol";
import {LibBatch} from "../../libraries/LibBatch.sol";
import {Gate} from "../../libraries/LibGate.sol";
import {LibMint} from "../../libraries/LibMint.sol";
import {LibSeasons} from "../../libraries/LibSeasons.sol";
import {LibERC721} from "./libraries/LibERC721.sol";
import {LibERC721Batch} from "./libraries/LibERC721Batch.sol";

/// @title Airdrops of either kind, in place of the core's `airdrop`
contract ERC721AirdropFacet is IFacet {
    /// @notice See `IAirdrop`.
    function airdrop(uint256 seasonId, address[] calldata accounts, uint256[] calldata ids)
        external
        returns (IAirdrop.AirdropOutcome[] memory)
    {
        LibAccess.enforceRole(OPERATOR_ROLE);
        address season = LibSeasons.addressOf(seasonId);
        Gate gate = LibSeasons.get(season).gate.load();
        LibMint.enforceMinting(season, gate);
        if (LibERC721.isERC721(gate)) {
            LibBatch.answer(LibERC721Batch.deliver(season, msg.sender, accounts, ids, _skip));
        } else {
            LibBatch.answer(LibBatch.deliver(season, msg.sender, accounts, ids, _skip));
        }
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(this.airdrop.selector);
    }

    /// @dev As in `AirdropFacet`, a faulty list is refused whole.
    function _skip(address season, address account, uint256 id, IAirdrop.AirdropOutcome outcome) private {
        Gate gate = LibSeasons.get(season).gate.load();
        if (account == address(0)) {
            if (LibERC721.isERC721(gate)) revert IERC721Errors.ERC721InvalidReceiver(account);
            revert IERC1155Errors.ERC1155InvalidReceiver(account);
        }
        gate.enforceToken(id);
        emit IAirdrop.AirdropSkipped(LibSeasons.get(season).id, account, id, outcome);
    }
}
