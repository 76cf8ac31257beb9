import { decodeFunctionResult, encodeFunctionData, type Hex, parseAbi } from 'viem'
import { explained } from '../../sdk/chain/contract-error.js'
import { StoaError } from '../../sdk/errors.js'
import type { Connection } from '../chain/connect.js'
import type { Artifact } from './artifacts.js'

const abi = parseAbi(['function exportSelectors() pure returns (bytes)'])

/** What a facet's `exportSelectors()` answers. It need not be deployed: the call creates it and keeps nothing. */
export async function exportedSelectors(
  { client }: Pick<Connection, 'client'>,
  { name, bytecode }: Pick<Artifact, 'name' | 'bytecode'>,
): Promise<Hex[]> {
  const { data = '0x' } = await explained(client.call({ code: bytecode, data: encodeFunctionData({ abi }) }))
  const packed = data === '0x' ? '' : decodeFunctionResult({ abi, data }).slice(2)
  if (packed === '' || packed.length % 8 !== 0) {
    throw new StoaError(`exportSelectors() of ${name} does not give selectors of four bytes each.`)
  }
  return Array.from(packed.matchAll(/.{8}/g), ([selector]): Hex => `0x${selector}`)
}
