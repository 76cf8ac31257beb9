// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

/// @title How long an account waits between open mints
library LibPacing {
    /// @custom:storage-location erc8042:example.pacing
    struct Layout {
        uint32 interval;
        mapping(address season => mapping(address account => uint256 time)) lastMint;
    }

    bytes32 private constant SLOT = keccak256("example.pacing");

    /// @notice Accounts now wait `interval` seconds between open mints.
    event MintIntervalChanged(uint32 interval);

    /// @dev The caller checks access.
    function setInterval(uint32 interval) internal {
        state().interval = interval;
        emit MintIntervalChanged(interval);
    }

    /// @dev Zero for an account that has not minted since pacing began.
    function nextMintAt(address season, address account) internal view returns (uint256) {
        uint256 last = state().lastMint[season][account];
        return last == 0 ? 0 : last + state().interval;
    }

    function state() internal pure returns (Layout storage s) {
        bytes32 slot = SLOT;
        assembly ("memory-safe") {
            s.slot := slot
        }
    }
}
