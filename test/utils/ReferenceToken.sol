// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {ERC1155} from "@openzeppelin/contracts/token/ERC1155/ERC1155.sol";
import {ERC1155Burnable} from "@openzeppelin/contracts/token/ERC1155/extensions/ERC1155Burnable.sol";
import {Vm} from "forge-std/Vm.sol";
import {ISeason} from "../../src/interfaces/ISeason.sol";

/// @title OpenZeppelin's ERC-1155, for comparison
contract ReferenceToken is ERC1155Burnable {
    constructor() ERC1155("") {}

    function mint(uint256[] calldata ids) external {
        for (uint256 i; i < ids.length; ++i) {
            _mint(msg.sender, ids[i], 1, "");
        }
    }
}

/// @dev It has the selectors of a season's ERC-1155 functions, burns and `mint`, and no others.
function newReferenceToken() returns (ISeason) {
    Vm vm = Vm(address(uint160(uint256(keccak256("hevm cheat code")))));
    return ISeason(vm.deployCode("ReferenceToken.sol:ReferenceToken"));
}
