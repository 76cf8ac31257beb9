// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

/// @notice What a peer's factory needs of its seasons.
interface IPeerSeason {
    function initialize(address signer, uint32 tokenCount, string calldata baseUri) external;
    function retire() external;
}

/// @title What the peers' factories share: numbered seasons, of which the newest alone mints
/// @dev The peers are minimal on purpose. They have no sets, times, pause, roles or upgrades, and cannot list holdings.
abstract contract PeerFactory {
    address internal immutable IMPLEMENTATION;
    address private immutable OWNER = msg.sender;

    address public current;
    uint32 public seasonCount;
    mapping(uint256 seasonId => address) public seasonAddress;

    event SeasonCreated(uint256 indexed seasonId, address indexed season, string baseUri);

    error NotOwner();

    constructor(address implementation) {
        IMPLEMENTATION = implementation;
    }

    function createSeason(
        string calldata name,
        string calldata symbol,
        string calldata baseUri,
        uint32 tokenCount,
        address signer
    ) external {
        if (msg.sender != OWNER) revert NotOwner();
        if (current != address(0)) IPeerSeason(current).retire();
        // What never changes goes in the clone's code, which is cheaper than storage.
        current = _clone(abi.encodePacked(++seasonCount, uint8(bytes(name).length), name, symbol));
        seasonAddress[seasonCount] = current;
        IPeerSeason(current).initialize(signer, tokenCount, baseUri);
        emit SeasonCreated(seasonCount, current, baseUri);
    }

    function _clone(bytes memory args) internal virtual returns (address);
}
