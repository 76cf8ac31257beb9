// What can be told of code that comes without its source.
import type { Hex } from 'viem'
import { hexToBytes } from 'viem/utils'

const [PUSH1, PUSH32, JUMPDEST, CALLER] = [0x60, 0x7f, 0x5b, 0x33]
/** STOP, JUMP, RETURN, REVERT, INVALID and SELFDESTRUCT. */
const ENDS = [0x00, 0x56, 0xf3, 0xfd, 0xfe, 0xff]
/** SLOAD, SSTORE, TLOAD, TSTORE, CALLCODE and DELEGATECALL. */
const STORAGE = [0x54, 0x55, 0x5c, 0x5d, 0xf2, 0xf4]

/** solc ends code with a CBOR map, and then that map's length. */
function withoutMetadata(code: Buffer): Buffer {
  const start = code.length < 2 ? -1 : code.length - 2 - code.readUInt16BE(code.length - 2)
  const isMap = code[start - 1] === 0xfe && (code[start] ?? 0) >> 4 === 0xa
  return isMap ? code.subarray(0, start) : code
}

/** The instructions that can run, each with what it pushes. Data after the code may add some. */
function* instructions(hex: Hex): Generator<{ opcode: number; data: Buffer }> {
  const code = withoutMetadata(Buffer.from(hexToBytes(hex)))
  let isReached = true
  for (let at = 0; at < code.length; ) {
    const opcode = code[at++] as number
    const data = code.subarray(at, opcode >= PUSH1 && opcode <= PUSH32 ? at + opcode - PUSH1 + 1 : at)
    at += data.length
    isReached ||= opcode === JUMPDEST
    if (isReached) yield { opcode, data }
    if (ENDS.includes(opcode)) isReached = false
  }
}

/** Whether code can read or write storage, by itself or through other code. */
export function reachesStorage(code: Hex): boolean {
  return [...instructions(code)].some(({ opcode }) => STORAGE.includes(opcode))
}

/** Whether code reads `msg.sender`. */
export function readsCaller(code: Hex): boolean {
  return [...instructions(code)].some(({ opcode }) => opcode === CALLER)
}

/** The whole words that code pushes. Among them are the slots of its namespaces, and a zero for each immutable. */
export function wordsIn(code: Hex): bigint[] {
  return [...instructions(code)].flatMap(({ data }) => (data.length === 32 ? BigInt(`0x${data.toString('hex')}`) : []))
}
