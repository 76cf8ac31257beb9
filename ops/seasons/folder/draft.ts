import { parseTokenMetadata, type TokenMetadata } from '../../../sdk/metadata/token.js'
import type { Problem } from '../../../sdk/problems.js'
import type { Findings } from '../../input/findings.js'

/** What a row or a JSON file says about a token, before it is joined to its art. */
export interface Draft {
  /** Where one of its fields stands. */
  at(field: string): Omit<Problem, 'message'>
  /** Null if it was given and is no id. */
  id?: number | null | undefined
  /** The id that another tool's JSON gives in a field, which is passed on. */
  claimed?: number | undefined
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

/** UTF-8 that was read as Windows-1252 and saved again, and the mark for a lost character. */
const GARBLED = /Ã[\xa0-\xbf]|â€.|\ufffd/

const warned = new WeakMap<Findings, Set<string>>()

/** Warns of what all tokens of one tool have in common at the first of them alone. */
export function warnOnce(findings: Findings, kind: string, warning: () => Problem): void {
  const kinds = warned.get(findings) ?? new Set()
  if (!kinds.has(kind)) findings.warnings.push(warning())
  warned.set(findings, kinds.add(kind))
}

/** Whether any text in a value has a control character, other than a line end or a tab. */
export function hasControl(value: unknown): boolean {
  if (typeof value === 'string') return /[^\P{Cc}\n\t]/u.test(value)
  return typeof value === 'object' && value !== null && Object.values(value).some(hasControl)
}

/** CSS's `#AA3311` and `#A31` are the standard's `AA3311`. */
function withoutHash(colour: unknown): unknown {
  if (typeof colour !== 'string') return colour
  return colour.replace(/^#([\da-f])([\da-f])([\da-f])$/i, '$1$1$2$2$3$3').replace(/^#(?=[\da-f]{6}$)/i, '')
}

/** The standard's fields apart from the media links, which the build writes. */
export function checkFields(json: Record<string, unknown>, at: Draft['at'], findings: Findings): TokenMetadata {
  const background_color = withoutHash(json.background_color)
  const { token, problems } = parseTokenMetadata({ ...json, background_color, image: null, animation_url: null }, '')
  for (const { column = '', message } of problems) {
    const advice = column === 'background_color' ? ' A trait of that name goes in attributes[Background Color].' : ''
    if (column !== 'image') findings.problems.push({ ...at(column), message: `${message}${advice}` })
  }
  const garbled = GARBLED.exec(JSON.stringify([token.name, token.description, token.attributes]))?.[0]
  const message = `has "${garbled}", as text has that was once opened in the wrong encoding. Check its accents.`
  if (garbled) warnOnce(findings, 'garbled', () => ({ ...at('id'), column: undefined, message }))
  return token
}
