import { parseTokenMetadata, type TokenMetadata } from '../../../sdk/metadata/token.js'
import type { Problem } from '../../../sdk/problems.js'
import type { Findings } from '../../input/findings.js'

/** What a row or a JSON file says about a token, before it is joined to its art. */
export interface Draft {
  /** Where one of its fields stands. */
  at(field: string): Omit<Problem, 'message'>
  /** Null if it was given and is no id. */
  id?: number | null | undefined
  /** The image that it names. */
  image?: string | undefined
  /** What to match images by, when `image` is another tool's link and may lead nowhere. */
  stem?: string | undefined
  /** A file in the folder, or an `ipfs://` link. */
  animation?: string | undefined
  fields: TokenMetadata
  /** Fields outside the standard, which are passed on. */
  extras?: Record<string, unknown>
}

/** The standard's fields apart from the media links, which the build writes. */
export function checkFields(json: Record<string, unknown>, at: Draft['at'], findings: Findings): TokenMetadata {
  const { token, problems } = parseTokenMetadata({ ...json, image: null, animation_url: null }, '')
  for (const { column = '', message } of problems) {
    if (column !== 'image') findings.problems.push({ ...at(column), message })
  }
  return token
}
