// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Arrays} from "@openzeppelin/contracts/utils/Arrays.sol";
import {IFacet} from "../../interfaces/IFacet.sol";
import {ISeasonErrors} from "../../interfaces/ISeasonErrors.sol";
import {MintRule, MintStatus} from "../../interfaces/SeasonTypes.sol";
import {LibAllowlist} from "../../libraries/LibAllowlist.sol";
import {Gate} from "../../libraries/LibGate.sol";
import {LibMint} from "../../libraries/LibMint.sol";
import {LibVoucher} from "../../libraries/LibVoucher.sol";
import {IERC721Season} from "./IERC721Season.sol";
import {LibERC721} from "./libraries/LibERC721.sol";
import {LibERC721Mint} from "./libraries/LibERC721Mint.sol";
import {LibUnique} from "./libraries/LibUnique.sol";

/// @title The three mint rules, for ERC-721 seasons
/// @dev `msg.sender` is the season throughout.
contract ERC721MintFacet is IFacet {
    uint256 private constant MAX_UNMINTED = 1000;

    /// @notice An ERC-721 season's `mint`.
    function erc721Mint(uint256[] calldata ids) external {
        (Gate gate, address caller) = _begin(MintRule.Open);
        LibERC721Mint.mint(msg.sender, gate, caller, caller, ids);
    }

    /// @notice An ERC-721 season's `mintWithVoucher`.
    function erc721MintWithVoucher(address account, uint256[] calldata ids, uint256 deadline, bytes calldata signature)
        external
    {
        (Gate gate, address caller) = _begin(MintRule.Voucher);
        LibVoucher.enforceValid(gate, LibVoucher.digest(msg.sender, account, ids, deadline), deadline, signature);
        LibERC721Mint.mint(msg.sender, gate, caller, account, ids);
    }

    /// @notice An ERC-721 season's `mintWithProof`.
    function erc721MintWithProof(address account, uint256[] calldata ids, bytes32[] calldata proof) external {
        (Gate gate, address caller) = _begin(MintRule.Allowlist);
        LibAllowlist.enforceListed(msg.sender, account, ids, proof);
        LibERC721Mint.mintRest(msg.sender, gate, caller, account, ids);
    }

    /// @notice An ERC-721 season's `mintStatus`.
    function erc721MintStatus(address account, uint256 id) external view returns (MintStatus status) {
        (Gate gate,) = LibERC721.context();
        status = LibMint.seasonStatus(msg.sender, gate);
        if (status == MintStatus.Mintable) status = LibERC721Mint.status(msg.sender, gate, account, id);
    }

    /// @notice See `IERC721Season`.
    function unmintedIds(uint256 fromId, uint256 toId, uint256 limit) external view returns (uint256[] memory) {
        (Gate gate,) = LibERC721.context();
        if (!LibERC721.isUnique(gate)) revert ISeasonErrors.WrongSeasonKind();
        gate.enforceToken(fromId);
        gate.enforceToken(toId);
        if (toId < fromId) revert IERC721Season.InvalidRange(fromId, toId);

        uint256[] memory ids = new uint256[](limit == 0 || limit > MAX_UNMINTED ? MAX_UNMINTED : limit);
        uint256 count;
        for (uint256 id = fromId; count < ids.length; ++id) {
            id = LibUnique.nextUnminted(msg.sender, id, toId);
            if (id > toId) break;
            ids[count++] = id;
        }
        return Arrays.slice(ids, 0, count);
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(
            this.erc721Mint.selector,
            this.erc721MintWithVoucher.selector,
            this.erc721MintWithProof.selector,
            this.erc721MintStatus.selector,
            this.unmintedIds.selector
        );
    }

    function _begin(MintRule rule) private view returns (Gate gate, address caller) {
        (gate, caller) = LibERC721.context();
        LibMint.enforceMinting(msg.sender, gate);
        gate.enforceRule(rule);
    }
}
