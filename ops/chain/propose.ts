import type { Address } from 'viem'
import { StoaError } from '../../sdk/errors.js'
import type { SafeOptions } from '../cli/chain-options.js'
import type { Connection } from './connect.js'
import { parseAddress } from './flag-values.js'
import type { Change, Outcome, Writer } from './write.js'

/** The Safe that the flags name, if any. */
export async function checkSafeOptions(_connection: Connection, options: SafeOptions): Promise<Address | undefined> {
  return options.safe === undefined ? undefined : parseAddress(options.safe, '--safe')
}

/** Writes a change as a proposal. */
export async function writeProposal(_writer: Writer, _change: Change): Promise<Outcome> {
  throw new StoaError('This build cannot write proposals.')
}
