// The base URI of a season on chain is `onchain://<the content's hash>/`.
import type { Hex } from 'viem'
import { StoaError } from '../../errors.js'
import { quote } from '../../format.js'

const BASE_URI = /^onchain:\/\/(0x[\da-f]{64})\/$/

/** The base URI that names a content. */
export function contentUri(hash: Hex): string {
  return `onchain://${hash}/`
}

/** Whether a season with this base URI keeps its metadata on chain, and so has levels. */
export function isOnchain(baseUri: string): boolean {
  return BASE_URI.test(baseUri)
}

/** The hash of the content that a base URI names. */
export function contentHash(baseUri: string): Hex {
  const hash = BASE_URI.exec(baseUri)?.[1]
  if (hash) return hash as Hex
  throw new StoaError(`${quote(baseUri)} names no content on chain.`, {
    hint: 'Such a location is onchain://0x, 64 hex digits in lower case, and a slash.',
  })
}

/** The link of an artwork's JSON at any level, for a reader from `withOnchain`. What it leads to never changes. */
export function levelUri(baseUri: string, id: number, level: number): string {
  return `${baseUri}${id}@${level}.json`
}
