// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IFacet} from "../interfaces/IFacet.sol";
import {IMint} from "../interfaces/IMint.sol";
import {MintRule} from "../interfaces/SeasonTypes.sol";
import {LibAllowlist} from "../libraries/LibAllowlist.sol";
import {Gate} from "../libraries/LibGate.sol";
import {LibMint} from "../libraries/LibMint.sol";
import {LibSeasonCall} from "../libraries/LibSeasonCall.sol";
import {LibSeasonEvents} from "../libraries/LibSeasonEvents.sol";
import {LibVoucher} from "../libraries/LibVoucher.sol";

/// @title The three mint rules
/// @dev `msg.sender` is the season throughout.
contract MintFacet is IFacet, IMint {
    /// @inheritdoc IMint
    function mint(uint256[] calldata ids) external {
        (Gate gate, address caller) = _begin(MintRule.Open);
        _mint(gate, caller, caller, ids);
    }

    /// @inheritdoc IMint
    function mintWithVoucher(address account, uint256[] calldata ids, uint256 deadline, bytes calldata signature)
        external
    {
        (Gate gate, address caller) = _begin(MintRule.Voucher);
        LibVoucher.enforceValid(gate, LibVoucher.digest(msg.sender, account, ids, deadline), deadline, signature);
        _mint(gate, caller, account, ids);
    }

    /// @inheritdoc IMint
    function mintWithProof(address account, uint256[] calldata ids, bytes32[] calldata proof) external {
        (Gate gate, address caller) = _begin(MintRule.Allowlist);
        LibAllowlist.enforceListed(msg.sender, account, ids, proof);
        _mintRest(gate, caller, account, ids);
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(this.mint.selector, this.mintWithVoucher.selector, this.mintWithProof.selector);
    }

    /// @dev Every id is recorded before the receiver is called, so re-entering finds the limits used.
    function _mint(Gate gate, address operator, address account, uint256[] calldata ids) private {
        LibMint.record(msg.sender, gate, account, ids);
        if (ids.length == 1) LibSeasonEvents.emitMint(msg.sender, operator, account, ids[0]);
        else LibSeasonEvents.emitMints(msg.sender, operator, account, ids);
    }

    function _mintRest(Gate gate, address operator, address account, uint256[] calldata ids) private {
        uint256[] memory rest = LibMint.recordRest(msg.sender, gate, account, ids);
        if (rest.length == 1) LibSeasonEvents.emitMint(msg.sender, operator, account, rest[0]);
        else LibSeasonEvents.emitMints(msg.sender, operator, account, rest);
    }

    function _begin(MintRule rule) private view returns (Gate gate, address caller) {
        (gate, caller) = LibSeasonCall.context();
        LibMint.enforceMinting(msg.sender, gate);
        gate.enforceRule(rule);
    }
}
