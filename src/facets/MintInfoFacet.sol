// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IFacet} from "../interfaces/IFacet.sol";
import {IMintInfo} from "../interfaces/IMintInfo.sol";
import {MintStatus} from "../interfaces/SeasonTypes.sol";
import {Gate} from "../libraries/LibGate.sol";
import {LibLedger} from "../libraries/LibLedger.sol";
import {LibMint} from "../libraries/LibMint.sol";
import {LibSeasonCall} from "../libraries/LibSeasonCall.sol";
import {LibVoucher} from "../libraries/LibVoucher.sol";

/// @title What an app needs before a mint
/// @dev `msg.sender` is the season throughout.
contract MintInfoFacet is IFacet, IMintInfo {
    /// @dev ERC-5267's bits for name, version, chain id and verifying contract.
    bytes1 private constant DOMAIN_FIELDS = 0x0f;

    /// @inheritdoc IMintInfo
    function mintStatus(address account, uint256 id) external view returns (MintStatus status) {
        Gate gate = LibSeasonCall.season().gate.load();
        gate.enforceERC1155();
        status = LibMint.seasonStatus(msg.sender, gate);
        if (status == MintStatus.Mintable) status = LibMint.tokenStatus(msg.sender, gate, account, id);
    }

    /// @inheritdoc IMintInfo
    function hasMinted(address account, uint256 id) external view returns (bool) {
        LibSeasonCall.season();
        return LibLedger.get(msg.sender, account).hasMinted(id);
    }

    /// @inheritdoc IMintInfo
    function eip712Domain()
        external
        view
        returns (bytes1, string memory, string memory, uint256, address, bytes32, uint256[] memory)
    {
        LibSeasonCall.season();
        return (DOMAIN_FIELDS, LibVoucher.NAME, LibVoucher.VERSION, block.chainid, msg.sender, 0, new uint256[](0));
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(this.mintStatus.selector, this.hasMinted.selector, this.eip712Domain.selector);
    }
}
