// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC1155Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IAirdrop} from "../interfaces/IAirdrop.sol";
import {IFacet} from "../interfaces/IFacet.sol";
import {OPERATOR_ROLE} from "../interfaces/IRoles.sol";
import {LibAccess} from "../libraries/LibAccess.sol";
import {LibBatch} from "../libraries/LibBatch.sol";
import {LibMint} from "../libraries/LibMint.sol";
import {LibSeasons} from "../libraries/LibSeasons.sol";

/// @title Airdrops
contract AirdropFacet is IFacet, IAirdrop {
    /// @inheritdoc IAirdrop
    function airdrop(uint256 seasonId, address[] calldata accounts, uint256[] calldata ids)
        external
        returns (AirdropOutcome[] memory)
    {
        LibAccess.enforceRole(OPERATOR_ROLE);
        address season = LibSeasons.addressOf(seasonId);
        LibMint.enforceMinting(season, LibSeasons.get(season).gate.load());
        LibBatch.answer(LibBatch.deliver(season, msg.sender, accounts, ids, _skip));
    }

    /// @inheritdoc IAirdrop
    function deliverAirdrop(address season, address operator, address account, uint256 id)
        external
        returns (AirdropOutcome)
    {
        if (msg.sender != address(this)) revert NotTheDiamond(msg.sender);
        return LibBatch.deliverToContract(season, operator, account, id);
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(this.airdrop.selector, this.deliverAirdrop.selector);
    }

    /// @dev An operator can mend a faulty list and send it again, which the sender of a signed batch cannot.
    function _skip(address season, address account, uint256 id, AirdropOutcome outcome) private {
        if (account == address(0)) revert IERC1155Errors.ERC1155InvalidReceiver(account);
        LibSeasons.get(season).gate.load().enforceToken(id);
        emit AirdropSkipped(LibSeasons.get(season).id, account, id, outcome);
    }
}
