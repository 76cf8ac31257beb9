import {
  type Abi,
  type AbiFunction,
  decodeAbiParameters,
  encodeAbiParameters,
  type Hex,
  toFunctionSelector,
} from 'viem'
import { erc721SeasonAbi, mirrorAbi, onchainSeasonAbi, seasonAbi } from '../generated/abi.js'
import { fullDiamondAbi } from '../modules/abi.js'
import { safeAbi, timelockAbi } from './abi.js'

/** Calldata that matches a known function. */
export interface DecodedCall {
  item: AbiFunction
  args: readonly unknown[]
  /** False if the bytes hold more than these arguments, or hold them in an unusual way. */
  exact: boolean
}

const bySelector = new WeakMap<Abi, Map<string, AbiFunction>>()

/** The function with a selector, in one ABI. */
export function functionIn(abi: Abi, selector: string): AbiFunction | undefined {
  if (!bySelector.has(abi)) {
    const functions = abi.filter((item) => item.type === 'function')
    bySelector.set(abi, new Map(functions.map((item) => [toFunctionSelector(item), item])))
  }
  return bySelector.get(abi)?.get(selector.toLowerCase())
}

/** The function with a selector: of the diamond, a season, a Safe or a timelock, or else in one of `abis`. */
export function findFunction(selector: string, abis: readonly Abi[] = []): AbiFunction | undefined {
  const known = [fullDiamondAbi, seasonAbi, safeAbi, timelockAbi, ...abis, erc721SeasonAbi, mirrorAbi, onchainSeasonAbi]
  return known.map((abi) => functionIn(abi, selector)).find(Boolean)
}

/** Reads calldata as a call of `item`. Nothing if there is no such function, or the arguments do not fit it. */
export function decodeCall(data: Hex, item: AbiFunction | undefined): DecodedCall | undefined {
  if (!item) return undefined
  const encoded: Hex = `0x${data.slice(10).toLowerCase()}`
  try {
    const args = item.inputs.length === 0 ? [] : decodeAbiParameters(item.inputs, encoded)
    return { item, args, exact: encodeAbiParameters(item.inputs, args) === encoded }
  } catch {
    return undefined
  }
}
