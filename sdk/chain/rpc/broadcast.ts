import type { Client, Hex } from 'viem'
import type { StoaError } from '../../errors.js'
import { explainError } from '../contract-error.js'
import { RpcFault } from './fault.js'
import { readNodeError } from './node-error.js'
import { ALREADY_KNOWN, NONCE_USED } from './persist.js'
import { ONCE } from './request.js'
import { steady } from './steady.js'

/** What became of a signed transaction. A nonce may have been used by that very transaction. */
export type Broadcast =
  | { status: 'taken' | 'nonce-used' }
  | { status: 'unknown'; error: RpcFault }
  | { status: 'refused'; error: StoaError; reason: string }

/** Offers a signed transaction once. If the outcome is unknown, the same bytes can be offered again. */
export async function broadcast(client: Client, signed: Hex): Promise<Broadcast> {
  try {
    await steady(client).request({ method: 'eth_sendRawTransaction', params: [signed] }, ONCE)
    return { status: 'taken' }
  } catch (cause) {
    const error = explainError(cause)
    if (error instanceof RpcFault) return { status: 'unknown', error }
    const reason = readNodeError(cause).text || error.message
    if (ALREADY_KNOWN.test(reason)) return { status: 'taken' }
    return NONCE_USED.test(reason) ? { status: 'nonce-used' } : { status: 'refused', error, reason }
  }
}
