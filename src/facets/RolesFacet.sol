// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IFacet} from "../interfaces/IFacet.sol";
import {IRoles} from "../interfaces/IRoles.sol";
import {LibAccess} from "../libraries/LibAccess.sol";

/// @title Granting and revoking roles
contract RolesFacet is IFacet, IRoles {
    /// @inheritdoc IRoles
    function grantRole(bytes32 role, address account) external {
        LibAccess.enforceOwner();
        LibAccess.enforceMayAdminister(account);
        if (hasRole(role, account)) return;

        LibAccess.state().hasRole[account][role] = true;
        emit RoleGranted(role, account, msg.sender);
    }

    /// @inheritdoc IRoles
    function revokeRole(bytes32 role, address account) external {
        LibAccess.enforceOwner();
        if (!hasRole(role, account)) return;

        LibAccess.state().hasRole[account][role] = false;
        emit RoleRevoked(role, account, msg.sender);
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(this.grantRole.selector, this.revokeRole.selector, this.hasRole.selector);
    }

    /// @inheritdoc IRoles
    function hasRole(bytes32 role, address account) public view returns (bool) {
        return LibAccess.state().hasRole[account][role];
    }
}
