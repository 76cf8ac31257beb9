// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IFacet} from "../interfaces/IFacet.sol";
import {IPause} from "../interfaces/IPause.sol";
import {GUARDIAN_ROLE} from "../interfaces/IRoles.sol";
import {LibAccess} from "../libraries/LibAccess.sol";
import {LibLifecycle} from "../libraries/LibLifecycle.sol";
import {LibSeasons} from "../libraries/LibSeasons.sol";

/// @title The system-wide pause
contract PauseFacet is IFacet, IPause {
    /// @inheritdoc IPause
    function pause() external {
        LibAccess.enforceRole(GUARDIAN_ROLE);
        LibLifecycle.pause();
    }

    /// @inheritdoc IPause
    function unpause() external {
        LibAccess.enforceRole(GUARDIAN_ROLE);
        LibLifecycle.unpause();
    }

    /// @inheritdoc IPause
    function paused() external view returns (bool) {
        return LibSeasons.state().paused;
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(this.pause.selector, this.unpause.selector, this.paused.selector);
    }
}
