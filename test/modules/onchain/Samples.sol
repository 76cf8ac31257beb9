// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {CommonBase} from "forge-std/Base.sol";
import {ISeason} from "../../../src/interfaces/ISeason.sol";
import {IOnchainModule} from "../../../src/modules/onchain/IOnchainModule.sol";
import {Permits} from "../../utils/Permits.sol";

/// @title Contents, the URIs that they must give, and signed levels, written from the format's description
/// @dev Each token is a bud from level 1 and a bloom from level 3. Its name and its image both hold the level.
contract Samples is CommonBase {
    uint256 private constant CHUNK = 24_575;

    /// @dev The content that is being laid out, after its table.
    struct Draft {
        uint256 start;
        bytes spans;
    }

    /// @dev `padding` bytes follow the table, so that a chunk can end anywhere in what is read.
    function build(string memory tag, uint256 firstId, uint256 count, uint256 padding)
        external
        pure
        returns (bytes memory table)
    {
        Draft memory draft = Draft((3 + count) * 10, new bytes(padding));
        table = abi.encodePacked(uint32(1), uint24(firstId), uint24(count));
        bytes memory collection = _span(draft, 1, bytes.concat(_span(draft, 0, bytes(tag)), _levelPart()));
        table = bytes.concat(table, _span(draft, 0, collection), bytes10(0));
        for (uint256 id = firstId; id < firstId + count; ++id) {
            bytes memory stages = bytes.concat(_stage(draft, tag, id, 1), _stage(draft, tag, id, 3));
            table = bytes.concat(table, _span(draft, 0, stages));
        }
        return bytes.concat(table, draft.spans);
    }

    /// @dev Stores every chunk but the one at `leftOut`, and the list of them all.
    function upload(IOnchainModule module, bytes memory data, uint256 leftOut) external returns (bytes32 content) {
        bytes memory list;
        for (uint256 i; i * CHUNK < data.length; ++i) {
            bytes memory chunk = Bytes.slice(data, i * CHUNK, (i + 1) * CHUNK);
            if (i != leftOut) module.storeChunk(chunk);
            list = bytes.concat(list, keccak256(chunk));
        }
        module.storeChunk(list);
        return keccak256(list);
    }

    function uri(string memory tag, uint256 id, uint256 level) external pure returns (string memory) {
        string memory image = vm.toBase64(string.concat(level < 3 ? "bud " : "bloom ", vm.toString(level)));
        return dataUri(string.concat(_start(tag, id), vm.toString(level), '","image":"', image, '"}'));
    }

    function sign(uint256 key, address season, uint256 id, uint256 level, uint256 deadline)
        external
        view
        returns (bytes memory)
    {
        bytes32 typeHash = keccak256("Level(uint256 id,uint256 level,uint256 deadline)");
        bytes32 message = keccak256(abi.encode(typeHash, id, level, deadline));
        (uint8 v, bytes32 r, bytes32 s) = vm.sign(key, Permits.inDomain(ISeason(season), message));
        return abi.encodePacked(r, s, v);
    }

    function dataUri(string memory json) public pure returns (string memory) {
        return string.concat("data:application/json;base64,", vm.toBase64(json));
    }

    function _stage(Draft memory draft, string memory tag, uint256 id, uint32 from)
        private
        pure
        returns (bytes memory)
    {
        bytes memory image = bytes.concat(_span(draft, 0, bytes(from == 1 ? "bud " : "bloom ")), _levelPart());
        bytes memory parts = bytes.concat(_span(draft, 0, bytes(_start(tag, id))), _levelPart());
        parts = bytes.concat(parts, _span(draft, 0, '","image":"'), _span(draft, 2, image), _span(draft, 0, '"}'));
        return _span(draft, from, parts);
    }

    function _span(Draft memory draft, uint32 number, bytes memory data) private pure returns (bytes memory entry) {
        entry = abi.encodePacked(number, uint24(draft.start + draft.spans.length), uint24(data.length));
        draft.spans = bytes.concat(draft.spans, data);
    }

    function _levelPart() private pure returns (bytes memory) {
        return abi.encodePacked(uint32(1), uint48(0));
    }

    function _start(string memory tag, uint256 id) private pure returns (string memory) {
        return string.concat('{"name":"', tag, " ", vm.toString(id), " at ");
    }
}
