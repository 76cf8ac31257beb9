// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IPeerSeason} from "./PeerFactory.sol";

/// @title What the peers' seasons share: one word of settings, and one bit for each mint
abstract contract PeerRules is IPeerSeason {
    bytes32 internal constant MINT_TYPE_HASH = keccak256("Mint(address account,uint256[] ids,uint256 deadline)");
    bytes32 internal constant BATCH_TYPE_HASH =
        keccak256("MintBatch(address[] accounts,uint256[] ids,uint256 deadline)");
    address private immutable FACTORY = msg.sender;

    address internal _signer;
    /// @dev Zero once the season is retired, so that no id can be minted.
    uint32 internal _mintable;
    mapping(address account => mapping(uint256 word => uint256)) private _minted;

    error Refused();

    function initialize(address signer, uint32 tokenCount, string calldata baseUri) external {
        if (msg.sender != FACTORY) revert Refused();
        (_signer, _mintable) = (signer, tokenCount);
        _storeBaseUri(baseUri);
    }

    function retire() external {
        if (msg.sender != FACTORY) revert Refused();
        _mintable = 0;
    }

    function _useMint(address account, uint256 id) internal {
        mapping(uint256 => uint256) storage words = _minted[account];
        uint256 word = words[id >> 8];
        uint256 bit = 1 << (id & 255);
        if (id == 0 || id > _mintable || word & bit != 0) revert Refused();
        words[id >> 8] = word | bit;
    }

    function _useMints(address account, uint256[] calldata ids) internal returns (uint256[] memory ones) {
        ones = new uint256[](ids.length);
        for (uint256 i; i < ids.length; ++i) {
            _useMint(account, ids[i]);
            ones[i] = 1;
        }
    }

    function _storeBaseUri(string calldata baseUri) internal virtual;
}
