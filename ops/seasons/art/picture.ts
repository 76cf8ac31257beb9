import { readFile } from 'node:fs/promises'
import sharp from 'sharp'
import { checkMedia } from '../../input/check-media.js'
import type { Findings } from '../../input/findings.js'
import type { Entry } from '../../input/folder.js'

/** What a layer's image looks like. */
export interface Picture {
  width: number
  height: number
  isOpaque: boolean
  isBlank: boolean
  /** Whether it has few colours and hard edges. */
  isPixelArt: boolean
  /** The side of the squares of one colour that it is made of: above 1 if it was exported enlarged. */
  cell: number
}

const MAX_SIDE = 8192
const PIXEL_ART_COLOURS = 256
/** A shadow has a few levels of transparency. A smoothed edge has dozens. */
const PIXEL_ART_ALPHAS = 8

/** sharp reads an animated PNG as its first frame, without a word. */
async function isAnimatedPng(path: string): Promise<boolean> {
  const bytes = await readFile(path)
  for (let at = 8; at + 12 <= bytes.length; at += 12 + bytes.readUInt32BE(at)) {
    if (bytes.toString('latin1', at + 4, at + 8) === 'acTL') return bytes.readUInt32BE(at + 8) > 1
  }
  return false
}

/** The greatest common divisor. */
export function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b)
}

function cellOf(rgba: Buffer, width: number, height: number): number {
  const line = (y: number): Buffer => rgba.subarray(y * width * 4, (y + 1) * width * 4)
  let cell = commonDivisor(width, height)
  for (let y = 0; y < height && cell > 1; y++) {
    const pixels = line(y)
    if (y > 0 && pixels.equals(line(y - 1))) continue
    cell = commonDivisor(cell, y)
    for (let x = 1; x < width; x++)
      if (pixels.readUInt32BE(x * 4) !== pixels.readUInt32BE(x * 4 - 4)) cell = commonDivisor(cell, x)
  }
  return cell
}

function look(rgba: Buffer): Omit<Picture, 'width' | 'height' | 'cell'> {
  const colours = new Set<number>()
  const alphas = new Set<number>()
  const view = new DataView(rgba.buffer, rgba.byteOffset, rgba.length)
  for (let at = 0, last = -1; at < rgba.length && alphas.size <= PIXEL_ART_ALPHAS; at += 4) {
    const pixel = view.getUint32(at)
    if (pixel === last) continue
    last = pixel
    alphas.add(pixel & 255)
    if (pixel & 255 && colours.size <= PIXEL_ART_COLOURS) colours.add(pixel)
  }
  return {
    isOpaque: alphas.size === 1 && alphas.has(255),
    isBlank: alphas.size === 1 && alphas.has(0),
    isPixelArt: colours.size <= PIXEL_ART_COLOURS && alphas.size <= PIXEL_ART_ALPHAS,
  }
}

async function decode(path: string): Promise<Picture | string> {
  const { autoOrient, pages = 1, format } = await sharp(path, { limitInputPixels: false }).metadata()
  const { width, height } = autoOrient
  if (Math.max(width, height) > MAX_SIDE)
    return `is too large: ${width} × ${height}, past the limit of ${MAX_SIDE} a side.`
  if (pages > 1 || (format === 'png' && (await isAnimatedPng(path))))
    return 'is animated, and a layer is one still image. Export the frame that you want.'
  const rgba = await sharp(path, { autoOrient: true }).toColourspace('srgb').ensureAlpha().raw().toBuffer()
  const seen = look(rgba)
  const isPixelArt = seen.isPixelArt && format !== 'svg'
  return { width, height, ...seen, isPixelArt, cell: isPixelArt ? cellOf(rgba, width, height) : 1 }
}

/** Decodes a layer's image. Nothing if it cannot be one. */
export async function readPicture(entry: Entry, findings: Findings): Promise<Picture | undefined> {
  if (!(await checkMedia(entry, findings))) return undefined
  const picture = await decode(entry.path).catch(() => 'is damaged. Export it again.')
  if (typeof picture !== 'string') return picture
  findings.problems.push({ file: entry.file, message: picture })
  return undefined
}
