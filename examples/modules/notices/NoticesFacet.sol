// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IFacet} from "stoa-seasons/src/interfaces/IFacet.sol";
import {OPERATOR_ROLE} from "stoa-seasons/src/interfaces/IRoles.sol";
import {LibAccess} from "stoa-seasons/src/libraries/LibAccess.sol";
import {LibNotices} from "./LibNotices.sol";

/// @title A line of text for each season
contract NoticesFacet is IFacet {
    /// @notice The notice is longer than the init allowed.
    error NoticeTooLong(uint256 maxBytes);

    /// @notice Pins a notice to a season. An empty one takes it down. Operator or owner.
    function setNotice(uint256 seasonId, string calldata text) external {
        LibAccess.enforceRole(OPERATOR_ROLE);
        LibNotices.Layout storage s = LibNotices.state();
        if (bytes(text).length > s.maxBytes) revert NoticeTooLong(s.maxBytes);

        if (bytes(s.notices[seasonId]).length > 0) --s.count;
        if (bytes(text).length > 0) ++s.count;
        s.notices[seasonId] = text;
    }

    /// @notice A season's notice, or nothing.
    function noticeOf(uint256 seasonId) external view returns (string memory) {
        return LibNotices.state().notices[seasonId];
    }

    /// @notice How many seasons have a notice. The module can be removed only while none has.
    function noticeCount() external view returns (uint256) {
        return LibNotices.state().count;
    }

    /// @inheritdoc IFacet
    function exportSelectors() external pure returns (bytes memory) {
        return bytes.concat(this.setNotice.selector, this.noticeOf.selector, this.noticeCount.selector);
    }
}
