import type { Hex } from 'viem'
import { concat, encodeAbiParameters, hexToString, numberToHex } from 'viem/utils'
import { slotOf } from '../../storage/slot.js'
import { type AstNode, typeOf } from '../ast.js'
import { asTypeOf, type Frame, hash } from './frame.js'
import type { Value } from './values.js'

function encode(values: readonly Value[]): Value {
  if (values.some((value) => typeof value !== 'bigint' && typeof value !== 'string')) return undefined
  const types = values.map((value) => ({ type: typeof value === 'bigint' ? 'uint256' : 'bytes' }))
  return encodeAbiParameters(types, values)
}

function pack(values: readonly Value[], nodes: readonly AstNode[]): Value {
  const parts = values.map((value, index): Hex | undefined => {
    if (typeof value === 'string') return value
    const isWord = typeof value === 'bigint' && /^(uint256|bytes32)$/.test(typeOf(nodes[index]))
    return isWord ? numberToHex(value, { size: 32 }) : undefined
  })
  return parts.every((part) => part !== undefined) ? concat(['0x', ...parts]) : undefined
}

/** The result of a conversion, or of one of the built-in functions that slots are made with. */
export function callBuiltIn(frame: Frame, call: AstNode, values: readonly Value[]): Value {
  const [first] = values
  const name = /^t_function_([a-z\d]+)/i.exec(call.expression?.typeDescriptions?.typeIdentifier ?? '')?.[1]
  switch (call.kind === 'typeConversion' ? 'wrap' : name?.toLowerCase()) {
    case 'wrap':
    case 'unwrap':
      return asTypeOf(frame, call, first)
    case 'keccak256':
      return typeof first === 'string' ? hash(frame, first) : undefined
    case 'erc7201':
      if (typeof first !== 'string') return undefined
      hash(frame, first)
      return slotOf(`erc7201:${hexToString(first)}`)
    case 'abiencode':
      return encode(values)
    case 'abiencodepacked':
    case 'bytesconcat':
    case 'stringconcat':
      return pack(values, call.arguments ?? [])
    default:
      return undefined
  }
}
