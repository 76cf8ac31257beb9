import {
  type AbiFunction,
  type AbiParameter,
  type Address,
  concat,
  encodeAbiParameters,
  type Hex,
  numberToHex,
  pad,
  parseAbiItem,
} from 'viem'
import type { Route } from '../../cut/routes.js'

/** What every argument of one kind is set to. */
export interface Filling {
  number: number
  address: Address
}

/** More than any likely function takes. */
const WORDS_WITHOUT_ABI = 12

function argument(parameter: AbiParameter, filling: Filling): unknown {
  const { type } = parameter
  const [, element, length] = /^(.+)\[(\d*)\]$/.exec(type) ?? []
  if (element) {
    const count = length ? Number(length) : Math.min(filling.number, 1)
    return Array.from({ length: count }, () => argument({ ...parameter, type: element }, filling))
  }
  if ('components' in parameter) return parameter.components.map((part) => argument(part, filling))
  if (type === 'address') return filling.address
  if (type === 'bool') return filling.number > 0
  if (type === 'string') return 'ipfs://rehearsal/'
  if (type === 'bytes') return '0x'
  // Seven bits fit every type.
  const small = filling.number % 128
  if (type.startsWith('bytes')) return numberToHex(small, { size: Number(type.slice(5)) })
  return BigInt(type.endsWith('int8') ? small : filling.number)
}

/** A call to a function with plausible arguments. Without its signature, they are words of the number. */
export function sampleCalldata({ selector, signature }: Route, filling: Filling): Hex {
  if (!signature) return concat([selector, ...Array<Hex>(WORDS_WITHOUT_ABI).fill(pad(numberToHex(filling.number)))])
  const { inputs } = parseAbiItem(`function ${signature}` as string) as AbiFunction
  return concat([
    selector,
    encodeAbiParameters(
      inputs,
      inputs.map((input) => argument(input, filling)),
    ),
  ])
}
