// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

/// @title Answers any selector with its own address, which shows where a call was routed
contract EchoFacet {
    address private immutable SELF = address(this);

    fallback(bytes calldata) external payable returns (bytes memory) {
        return abi.encode(SELF);
    }
}

function newEchoFacet() returns (address) {
    return address(new EchoFacet());
}
