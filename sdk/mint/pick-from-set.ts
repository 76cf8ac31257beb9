import { type Address, encodeAbiParameters, keccak256, parseAbiParameters, stringToHex } from 'viem'
import { StoaError } from '../errors.js'
import type { OnSeason, TokenSet } from '../types.js'

/** Options of {@link pickFromSet}. */
export interface PickFromSetOptions extends OnSeason {
  /** At least 32 random characters, kept by the backend, and never changed during a season. */
  secret: string
  set: TokenSet
  account: Address
  /** Where tokens are one of a kind: the ids that are still free, such as `getUnmintedIds` gives. Default: all. */
  remaining?: readonly number[] | undefined
}

const MIN_SECRET_LENGTH = 32

/**
 * Which token of a set an account gets. Each is equally likely, nobody without the secret can tell in advance, and the
 * same inputs always give the same token, so asking again never draws again. With `remaining`, that holds for as long as
 * that token remains.
 */
export function pickFromSet({ secret, season, set, account, remaining }: PickFromSetOptions): number {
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
  const free = remaining && new Set(remaining.map(Number).filter((id) => id >= set.from && id <= set.to))
  if (free?.size === 0) throw new StoaError(`No token remains of the set from id ${set.from} to ${set.to}.`)
  let draw = keccak256(
    encodeAbiParameters(parseAbiParameters('bytes, address, uint32, uint32, address'), [
      stringToHex(secret),
      season,
      set.from,
      set.to,
      account,
    ]),
  )
  // Drawing again until a token is free favours none, and does not depend on which others are gone.
  for (; ; draw = keccak256(draw)) {
    const id = Number(set.from) + Number(BigInt(draw) % BigInt(Number(set.to) - Number(set.from) + 1))
    if (!free || free.has(id)) return id
  }
}
