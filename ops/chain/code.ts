import { type Address, type Hex, keccak256 } from 'viem'
import { explained } from '../../sdk/chain/contract-error.js'
import type { Connection } from './connect.js'

/** Whether there is a contract at an address. */
export async function hasCode({ client }: Pick<Connection, 'client'>, address: Address): Promise<boolean> {
  return (await explained(client.getCode({ address }))) !== undefined
}

/** The hash of the code at an address, by which a facet or an init is known. */
export async function codeHashAt({ client }: Pick<Connection, 'client'>, address: Address): Promise<Hex> {
  return keccak256((await explained(client.getCode({ address }))) ?? '0x')
}
