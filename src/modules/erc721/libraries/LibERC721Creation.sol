// SPDX-License-Identifier: MIT
pragma solidity ^0.8.39;

import {Create2} from "@openzeppelin/contracts/utils/Create2.sol";
import {ISeasonFactory} from "../../../interfaces/ISeasonFactory.sol";
import {SeasonKind} from "../../../interfaces/SeasonTypes.sol";
import {LibCreation} from "../../../libraries/LibCreation.sol";
import {LibSeasonAddress} from "../../../libraries/LibSeasonAddress.sol";
import {LibSeasons, Season} from "../../../libraries/LibSeasons.sol";
import {LibERC721} from "./LibERC721.sol";

/// @title The steps that creating an ERC-721 season and creating a mirror share
/// @dev An implementation is deployed by the first season that needs it. So a module needs no init, and a cut that brings
/// new code for it reaches the next season. `code` is the creation code of the implementation that `kind` names.
library LibERC721Creation {
    function deploy(SeasonKind kind, bytes memory code, bytes32 salt) internal returns (uint256, address) {
        code = _withArguments(code);
        address implementation = Create2.computeAddress(0, keccak256(code));
        if (LibSeasons.state().implementations[kind] != implementation) {
            // After a rollback it is there already.
            if (implementation.code.length == 0) Create2.deploy(0, 0, code);
            LibSeasons.state().implementations[kind] = implementation;
            emit ISeasonFactory.SeasonImplementationSet(kind, implementation);
        }
        return LibCreation.deploy(implementation, salt);
    }

    /// @dev The season's gate must be stored already.
    function setKind(Season storage season, SeasonKind kind) internal {
        season.kind = kind;
        season.gate.flags |= LibERC721.flagsOf(kind);
        ++LibERC721.state().seasonCount;
    }

    function predict(bytes memory code, bytes32 salt) internal view returns (address) {
        return LibSeasonAddress.find(Create2.computeAddress(0, keccak256(_withArguments(code))), salt);
    }

    function _withArguments(bytes memory code) private view returns (bytes memory) {
        return bytes.concat(code, abi.encode(address(this)));
    }
}
