import { type Address, encodeAbiParameters, keccak256, parseAbiParameters, stringToHex } from 'viem'
import { StoaError } from '../errors.js'
import type { OnSeason, TokenSet } from '../types.js'

/** Options of {@link pickFromSet}. */
export interface PickFromSetOptions extends OnSeason {
  /** At least 32 random characters, kept by the backend, and never changed during a season. */
  secret: string
  set: TokenSet
  account: Address
}

const MIN_SECRET_LENGTH = 32

/**
 * Which token of a set an account gets. Each is equally likely, nobody without the secret can tell in advance, and the
 * same inputs always give the same token, so asking again never draws again.
 */
export function pickFromSet({ secret, season, set, account }: PickFromSetOptions): number {
  if (secret.length < MIN_SECRET_LENGTH) {
    throw new StoaError(`The secret needs at least ${MIN_SECRET_LENGTH} characters, or it could be guessed.`, {
      hint: 'Make one with: openssl rand -hex 32',
    })
  }
  if (!(set?.from <= set?.to)) {
    throw new StoaError(
      `"set" must be one of the season's sets, such as { from: 5, to: 8 }. Given: ${JSON.stringify(set)}.`,
    )
  }
  const draw = keccak256(
    encodeAbiParameters(parseAbiParameters('bytes, address, uint32, uint32, address'), [
      stringToHex(secret),
      season,
      set.from,
      set.to,
      account,
    ]),
  )
  return set.from + Number(BigInt(draw) % BigInt(set.to - set.from + 1))
}
