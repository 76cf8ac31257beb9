import type { Address } from 'viem'
import { readAddress } from '../address.js'
import { StoaError } from '../errors.js'
import type { Ens } from './ens.js'
import { looksLikeName } from './name.js'

/** An address, with the ENS name that it was given as, if it was. */
export interface NamedAccount {
  address: Address
  name?: string
}

/** The account that a person typed, as an address or an ENS name. `where` starts the message about a bad address. */
export async function resolveAccount(ens: Ens, text: string, where: string): Promise<NamedAccount> {
  const typed = text.trim()
  if (looksLikeName(typed)) return ens.resolve(typed)
  const read = readAddress(typed)
  if ('fault' in read) throw new StoaError(`${where} ${read.fault}`)
  return read
}
