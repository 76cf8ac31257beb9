import sharp from 'sharp'
import { formatNumber } from '../../sdk/format.js'
import { HttpProblem } from '../http/problem.js'

/** A size to fit within, and WebP's quality. */
export interface Rendering {
  width: number
  height: number
  quality: number
}

export const SVG = 'image/svg+xml'
export const MAX_PIXELS = 50_000_000
const MAX_SECONDS = 10

/** A new version of a library may draw other bytes. */
export const RENDERER: string = JSON.stringify(sharp.versions)

// Each picture is drawn once, so the library's own cache would only hold memory.
sharp.cache(false)

const SIGNATURES: [string, RegExp][] = [
  ['image/webp', /^RIFF.{4}WEBP/s],
  ['image/png', /^\x89PNG\r\n/],
  ['image/jpeg', /^\xff\xd8\xff/],
  ['image/gif', /^GIF8[79]a/],
  ['image/avif', /^.{4}ftypavi[fs]/s],
  [SVG, /^(\xef\xbb\xbf)?\s*<(.*<)?(\w+:)?svg\b/s],
]

function unusable(why: string): HttpProblem {
  return new HttpProblem(502, 'unusable-image', `The token's image ${why}.`)
}

/** An image's type, by its bytes and never by its name. */
export function typeOf(bytes: Buffer): string {
  const start = bytes.toString('latin1', 0, 8192)
  const type = SIGNATURES.find(([, signature]) => signature.test(start))?.[0]
  if (type) return type
  throw unusable('is not a PNG, JPEG, GIF, WebP, AVIF or SVG')
}

/** The first frame as WebP. Only an SVG is enlarged. */
export async function render(bytes: Buffer, { width, height, quality }: Rendering): Promise<Buffer> {
  const withoutEnlargement = typeOf(bytes) !== SVG
  try {
    return await sharp(bytes, { limitInputPixels: MAX_PIXELS, autoOrient: true })
      .timeout({ seconds: MAX_SECONDS })
      .resize({ width, height, fit: 'inside', withoutEnlargement })
      .webp({ quality })
      .toBuffer()
  } catch (error) {
    const { message } = error as Error
    if (/pixel limit/.test(message)) throw unusable(`has more than ${formatNumber(MAX_PIXELS)} pixels`)
    throw unusable(/timeout/.test(message) ? `takes more than ${MAX_SECONDS} s to draw` : 'is damaged')
  }
}
