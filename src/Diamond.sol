// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;
contract Diamond {}
