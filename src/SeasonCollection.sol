// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC1155Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IERC165} from "@openzeppelin/contracts/utils/introspection/IERC165.sol";
import {SeasonRelay} from "./SeasonRelay.sol";
import {IBalances} from "./interfaces/IBalances.sol";
import {IMetadata} from "./interfaces/IMetadata.sol";
import {IMint} from "./interfaces/IMint.sol";
import {ISeasonErrors} from "./interfaces/ISeasonErrors.sol";
import {ISeasonEvents} from "./interfaces/ISeasonEvents.sol";
import {ISeasonInterfaces} from "./interfaces/ISeasonInterfaces.sol";
import {ITransfers} from "./interfaces/ITransfers.sol";

// solhint-disable no-unused-vars

/// @title What each season's address runs, as an ERC-1167 clone
/// @notice It has no state and no rules: every call goes to the diamond, with the caller's address appended. Its ABI is
/// `ISeason`. The first release's functions are spelled out for block explorers. Any other is passed on too.
/// @dev No cut can change a season's code, so this must go on compiling to the bytes that 1.0.0 deployed.
contract SeasonCollection is
    IERC165,
    IERC1155Errors,
    ISeasonErrors,
    ISeasonEvents,
    IMint,
    ITransfers,
    IBalances,
    IMetadata,
    SeasonRelay
{
    /// @dev `MintStatus` as it first was. Its length is in the bytecode, but later values pass through all the same.
    enum FirstMintStatus {
        Mintable,
        Closed,
        NotCurrent,
        Paused,
        NotOpenYet,
        Ended,
        UnknownToken,
        AlreadyMinted,
        SetAlreadyMinted
    }

    constructor(address diamond_) SeasonRelay(diamond_) {}

    /// @notice Passes on a function that a later cut added.
    fallback() external payable {
        // Otherwise the appended address would complete the selector.
        if (msg.data.length < 4) revert MissingSelector();
        _forward();
    }

    /// @inheritdoc IMint
    function mint(uint256[] calldata ids) external {
        _forward();
    }

    /// @inheritdoc IMint
    function mintWithVoucher(address account, uint256[] calldata ids, uint256 deadline, bytes calldata signature)
        external
    {
        _forward();
    }

    /// @inheritdoc IMint
    function mintWithProof(address account, uint256[] calldata ids, bytes32[] calldata proof) external {
        _forward();
    }

    /// @inheritdoc ITransfers
    function safeTransferFrom(address from, address to, uint256 id, uint256 value, bytes calldata data) external {
        _forward();
    }

    /// @inheritdoc ITransfers
    function safeBatchTransferFrom(
        address from,
        address to,
        uint256[] calldata ids,
        uint256[] calldata values,
        bytes calldata data
    ) external {
        _forward();
    }

    /// @inheritdoc ITransfers
    function burn(address account, uint256 id, uint256 value) external {
        _forward();
    }

    /// @inheritdoc ITransfers
    function burnBatch(address account, uint256[] calldata ids, uint256[] calldata values) external {
        _forward();
    }

    /// @inheritdoc ITransfers
    function setApprovalForAll(address operator, bool approved) external {
        _forward();
    }

    /// @inheritdoc ITransfers
    function isApprovedForAll(address account, address operator) external view returns (bool) {
        _forwardView();
    }

    /// @inheritdoc IBalances
    function balanceOf(address account, uint256 id) external view returns (uint256) {
        _forwardView();
    }

    /// @inheritdoc IBalances
    function balanceOfBatch(address[] calldata accounts, uint256[] calldata ids)
        external
        view
        returns (uint256[] memory)
    {
        _forwardView();
    }

    /// @inheritdoc IBalances
    function tokensOf(address account) external view returns (uint256[] memory) {
        _forwardView();
    }

    /// @notice See `IMintInfo`.
    function mintStatus(address account, uint256 id) external view returns (FirstMintStatus) {
        _forwardView();
    }

    /// @notice See `IMintInfo`.
    function hasMinted(address account, uint256 id) external view returns (bool) {
        _forwardView();
    }

    /// @notice See `IMintInfo`.
    function eip712Domain()
        external
        view
        returns (bytes1, string memory, string memory, uint256, address, bytes32, uint256[] memory)
    {
        _forwardView();
    }

    /// @inheritdoc IMetadata
    function uri(uint256 id) external view returns (string memory) {
        _forwardView();
    }

    /// @inheritdoc IMetadata
    function tokenURI(uint256 id) external view returns (string memory) {
        _forwardView();
    }

    /// @inheritdoc IMetadata
    function contractURI() external view returns (string memory) {
        _forwardView();
    }

    /// @inheritdoc IMetadata
    function name() external view returns (string memory) {
        _forwardView();
    }

    /// @inheritdoc IMetadata
    function symbol() external view returns (string memory) {
        _forwardView();
    }

    /// @inheritdoc IMetadata
    function royaltyInfo(uint256 id, uint256 salePrice) external view returns (address, uint256) {
        _forwardView();
    }

    /// @notice See `ISeason`.
    function owner() external view returns (address) {
        _forwardView();
    }

    /// @inheritdoc IERC165
    function supportsInterface(bytes4 interfaceId) external view returns (bool) {
        return ISeasonInterfaces(DIAMOND).seasonSupportsInterface(interfaceId);
    }

    /// @notice See `ISeason`.
    function diamond() external view returns (address) {
        return DIAMOND;
    }

    /// @dev Ends the call with the diamond's answer. It never returns to Solidity, so it may use all of memory.
    function _forward() private {
        address target = DIAMOND;
        assembly {
            calldatacopy(0, 0, calldatasize())
            mstore(calldatasize(), shl(96, caller()))
            let success := call(gas(), target, callvalue(), 0, add(calldatasize(), 20), 0, 0)
            returndatacopy(0, 0, returndatasize())
            if success { return(0, returndatasize()) }
            revert(0, returndatasize())
        }
    }

    /// @dev `_forward` as a static call.
    function _forwardView() private view {
        address target = DIAMOND;
        assembly {
            calldatacopy(0, 0, calldatasize())
            mstore(calldatasize(), shl(96, caller()))
            let success := staticcall(gas(), target, 0, add(calldatasize(), 20), 0, 0)
            returndatacopy(0, 0, returndatasize())
            if success { return(0, returndatasize()) }
            revert(0, returndatasize())
        }
    }
}
