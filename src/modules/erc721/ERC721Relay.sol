// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC4906} from "@openzeppelin/contracts/interfaces/IERC4906.sol";
import {IERC721Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {IERC721Receiver} from "@openzeppelin/contracts/token/ERC721/IERC721Receiver.sol";
import {Calldata} from "@openzeppelin/contracts/utils/Calldata.sol";
import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {ISeasonRelay} from "../../interfaces/ISeasonRelay.sol";
import {IERC721Relay} from "./IERC721Relay.sol";
import {IERC721Tokens} from "./IERC721Tokens.sol";

/// @title The half of an ERC-721 season that the diamond calls
/// @notice Emits events and calls receiver hooks from the season's address, on the diamond's word alone.
abstract contract ERC721Relay is IERC721Relay {
    /// @dev Part of the code that every clone runs, so there is nothing to link or to initialise.
    address internal immutable DIAMOND;

    constructor(address diamond) {
        DIAMOND = diamond;
    }

    /// @inheritdoc IERC721Relay
    function relayMints(address operator, address to, uint256[] calldata originals, uint256 firstEdition, bool isLocked)
        external
    {
        _enforceDiamond();
        // All events come first: a hook may pass on a token that is later in the list.
        for (uint256 i; i < originals.length; ++i) {
            uint256 tokenId = originals[i];
            if (firstEdition != 0) emit IERC721Tokens.EditionMinted(tokenId = firstEdition + i, originals[i]);
            emit IERC721.Transfer(address(0), to, tokenId);
            if (isLocked) emit IERC721Tokens.Locked(tokenId);
        }
        if (to.code.length == 0) return;
        for (uint256 i; i < originals.length; ++i) {
            uint256 tokenId = firstEdition == 0 ? originals[i] : firstEdition + i;
            _callHook(operator, address(0), to, tokenId, Calldata.emptyBytes());
        }
    }

    /// @inheritdoc IERC721Relay
    function relayMint(address operator, address to, uint256 original, uint256 edition, bool isLocked) external {
        _enforceDiamond();
        uint256 tokenId = original;
        if (edition != 0) emit IERC721Tokens.EditionMinted(tokenId = edition, original);
        emit IERC721.Transfer(address(0), to, tokenId);
        if (isLocked) emit IERC721Tokens.Locked(tokenId);
        if (to.code.length != 0) _callHook(operator, address(0), to, tokenId, Calldata.emptyBytes());
    }

    /// @inheritdoc IERC721Relay
    function relayTransfer(address from, address to, uint256 tokenId) external {
        _enforceDiamond();
        emit IERC721.Transfer(from, to, tokenId);
    }

    /// @inheritdoc IERC721Relay
    function relaySafeTransfer(address operator, address from, address to, uint256 tokenId, bytes calldata data)
        external
    {
        _enforceDiamond();
        emit IERC721.Transfer(from, to, tokenId);
        if (to.code.length != 0) _callHook(operator, from, to, tokenId, data);
    }

    /// @inheritdoc IERC721Relay
    function relayEvent(bytes32[] memory topics, bytes memory data) external {
        _enforceDiamond();
        // `LibAccess` knows a season's code by this refusal.
        if (topics.length == 0 || topics.length > 4) revert ISeasonRelay.InvalidTopicCount(topics.length);

        // The core's `setBaseURI` sends this one, and knows nothing of ERC-4906.
        if (topics[0] == IERC721Tokens.ContractURIUpdated.selector) {
            emit IERC4906.BatchMetadataUpdate(0, type(uint256).max);
        }
        // Solidity cannot emit an event that it does not know.
        assembly ("memory-safe") {
            let start := add(data, 32)
            let size := mload(data)
            let first := mload(add(topics, 32))
            switch mload(topics)
            case 1 { log1(start, size, first) }
            case 2 { log2(start, size, first, mload(add(topics, 64))) }
            case 3 { log3(start, size, first, mload(add(topics, 64)), mload(add(topics, 96))) }
            default {
                log4(start, size, first, mload(add(topics, 64)), mload(add(topics, 96)), mload(add(topics, 128)))
            }
        }
    }

    /// @dev As in `SeasonRelay`, a receiver that returns nothing is refused with a reason.
    function _callHook(address operator, address from, address to, uint256 tokenId, bytes calldata data) private {
        bytes memory hook = abi.encodeCall(IERC721Receiver.onERC721Received, (operator, from, tokenId, data));
        (bool success, bytes32 answer,) = LowLevelCall.callReturn64Bytes(to, hook);
        uint256 size = LowLevelCall.returnDataSize();
        if (!success && size != 0) LowLevelCall.bubbleRevert();
        if (size < 32 || answer != bytes4(hook)) revert IERC721Errors.ERC721InvalidReceiver(to);
    }

    function _enforceDiamond() private view {
        if (msg.sender != DIAMOND) revert ISeasonRelay.NotMyDiamond(msg.sender, DIAMOND);
    }
}
