import type { Address } from 'viem'
import { readAddress } from '../../sdk/address.js'
import { looksLikeName } from '../../sdk/ens/name.js'
import { StoaError } from '../../sdk/errors.js'
import { ENS_HINT } from '../cli/ens-hint.js'

/** The address that a person typed. `name` says where: `--owner`. */
export function parseAddress(text: string, name: string): Address {
  const read = readAddress(text.trim())
  if ('fault' in read) {
    const couldResolve = looksLikeName(text.trim()) && !process.env.STOA_ENS_RPC_URL
    throw new StoaError(`${name} ${read.fault}`, { hint: couldResolve ? ENS_HINT : undefined })
  }
  return read.address
}

/** The whole number from zero up that a person typed. */
export function parseCount(text: string, name: string): number {
  if (/^\d{1,15}$/.test(text.trim())) return Number(text)
  throw new StoaError(`${name} must be a whole number.`)
}

/** The seconds that a person typed, in milliseconds. */
export function parseSeconds(text: string, name: string): number {
  if (/^\d{1,6}(\.\d+)?$/.test(text.trim()) && Number(text) > 0) return Math.ceil(Number(text) * 1000)
  throw new StoaError(`${name} must be a number of seconds above zero.`)
}

/** The Safe's nonce, if `--nonce` gives one. */
export function parseNonce({ nonce }: { nonce?: string | undefined }): number | undefined {
  return nonce === undefined ? undefined : parseCount(nonce, '--nonce')
}
