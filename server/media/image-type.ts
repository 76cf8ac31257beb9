import { HttpProblem } from '../http/problem.js'

export const SVG = 'image/svg+xml'

const SIGNATURES: [string, RegExp][] = [
  ['image/webp', /^RIFF.{4}WEBP/s],
  ['image/png', /^\x89PNG\r\n/],
  ['image/jpeg', /^\xff\xd8\xff/],
  ['image/gif', /^GIF8[79]a/],
  ['image/avif', /^.{4}ftypavi[fs]/s],
  [SVG, /^(\xef\xbb\xbf)?\s*(<.*)?<(\w+:)?svg\b/s],
]

/** The refusal of an image, for a reason that follows "The token's image". */
export function unusable(why: string): HttpProblem {
  return new HttpProblem(502, 'unusable-image', `The token's image ${why}.`)
}

/** An image's type, by its bytes and never by its name. */
export function typeOf(bytes: Buffer): string {
  const start = bytes.toString('latin1', 0, 8192)
  const type = SIGNATURES.find(([, signature]) => signature.test(start))?.[0]
  if (type && !(type === SVG && /<html\b/i.test(start.split(/<(\w+:)?svg\b/)[0] as string))) return type
  throw unusable('is not a PNG, JPEG, GIF, WebP, AVIF or SVG')
}
