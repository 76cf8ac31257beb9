import type { Address } from 'viem'
import { resolveAccount } from '../../sdk/ens/account.js'
import { EnsError } from '../../sdk/ens/ens.js'
import { StoaError } from '../../sdk/errors.js'
import type { Context } from '../context.js'
import { HttpProblem } from './problem.js'

/** The address that a request gave in `field`, as itself or as an ENS name. */
export async function accountOf({ ens }: Pick<Context, 'ens'>, text: string, field: string): Promise<Address> {
  try {
    return (await resolveAccount(ens, text, `${field}:`)).address
  } catch (error) {
    const isBadAddress = error instanceof StoaError && !(error instanceof EnsError)
    throw isBadAddress ? new HttpProblem(400, 'invalid-account', error.message) : error
  }
}
