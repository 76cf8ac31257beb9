import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import type { Findings, InputFile } from './findings.js'
import { MEDIA_TYPES, roleOf, splitName } from './media-types.js'
import { readFault, sizeFault, unicodeEncoding } from './text.js'

/** OpenSea shows nothing larger. */
const MAX_MEDIA_BYTES = 300_000_000

/** A file that is open for reading at any place. */
interface Source {
  path: string
  size: number
  read(position: number, length: number): Buffer
}

interface Format {
  /** The extensions that such a file can rightly have. The first is used if it has another. */
  extensions: string[]
  /** Tried on the file's first bytes, read as Latin-1. */
  signature: RegExp
  isWhole(source: Source): boolean | Promise<boolean>
}

function tail({ size, read }: Source, length: number): Buffer {
  return read(Math.max(size - length, 0), length)
}

function pngIsWhole(source: Source): boolean {
  if (tail(source, 12).toString('hex') === '0000000049454e44ae426082') return source.size > 57
  for (let at = 8; at + 12 <= source.size; ) {
    const chunk = source.read(at, 8)
    if (chunk.toString('latin1', 4) === 'IEND') return true
    at += 12 + chunk.readUInt32BE(0)
  }
  return false
}

/** Cameras put more after a JPEG's end mark. Decoding it tells that from a cut. */
async function jpegIsWhole(source: Source): Promise<boolean> {
  if (tail(source, 2).toString('hex') === 'ffd9') return source.size > 100
  const { default: sharp } = await import('sharp')
  return sharp(source.path, { failOn: 'truncated', limitInputPixels: false })
    .resize(64, 64, { fit: 'fill' })
    .raw()
    .toBuffer()
    .then(
      () => true,
      () => false,
    )
}

function riffIsWhole({ size, read }: Source): boolean {
  return read(4, 4).readUInt32LE(0) + 8 <= size
}

/** The boxes must end where the file does, and one must be the index. */
function mp4IsWhole({ size, read }: Source): boolean {
  let hasIndex = false
  let at = 0
  while (at + 8 <= size) {
    const box = read(at, 16)
    const length = box.readUInt32BE(0)
    hasIndex ||= box.toString('latin1', 4, 8) === 'moov'
    if (length === 0) return hasIndex
    at += length === 1 && box.length === 16 ? Math.max(Number(box.readBigUInt64BE(8)), 16) : Math.max(length, 8)
  }
  return hasIndex && at === size
}

const FORMATS: Format[] = [
  { extensions: ['png'], signature: /^\x89PNG\r\n/, isWhole: pngIsWhole },
  { extensions: ['jpg'], signature: /^\xff\xd8\xff/, isWhole: jpegIsWhole },
  {
    extensions: ['gif'],
    signature: /^GIF8[79]a/,
    isWhole: (source) => /^(..)*003b(00|0a|0d)*$/.test(tail(source, 12).toString('hex')),
  },
  { extensions: ['webp'], signature: /^RIFF.{4}WEBP/s, isWhole: riffIsWhole },
  { extensions: ['wav'], signature: /^RIFF.{4}WAVE/s, isWhole: riffIsWhole },
  { extensions: ['mp4', 'mov', 'm4a'], signature: /^.{4}(ftyp|moov|mdat|wide)/s, isWhole: mp4IsWhole },
  // These are streams, with nothing that marks their end.
  { extensions: ['webm'], signature: /^.E\xdf\xa3/, isWhole: () => true },
  { extensions: ['ogg', 'ogv'], signature: /^OggS/, isWhole: () => true },
  { extensions: ['mp3'], signature: /^(ID3|\xff[\xe2-\xfb])/, isWhole: () => true },
]

const CUT_SHORT = 'is cut short or damaged. Export or copy it again.'

/** How strictly a file is checked. */
interface Leniency {
  /** Lets an SVG link to an image outside, for a caller that warns of that itself. */
  mayLoad?: boolean
}

function checkSvg(
  source: Source,
  file: string,
  findings: Findings,
  { mayLoad }: Leniency,
): { extension: string } | string {
  const bytes = source.read(0, source.size)
  const text = new TextDecoder(unicodeEncoding(bytes)).decode(bytes).replace(/<!--.*?-->/gs, '')
  const root = /^\s*(?:<\?[^>]*>\s*|<!DOCTYPE svg[^[>]*(?:\[[^\]]*\]\s*)?>\s*)*<(?:\w+:)?svg\b[^>]*/i.exec(text)
  if (!root) return 'is not an image.'
  const isEmptyElement = root[0].endsWith('/') && text.slice(root[0].length).trim() === '>'
  if (!isEmptyElement && !/<\/(\w+:)?svg\s*>\s*$/.test(text)) return CUT_SHORT
  const outside = /<(?:image|use|feImage)\b[^>]*?href\s*=\s*["'](?!data:|#)([^"']+)/.exec(text)?.[1]
  if (outside && !mayLoad) return `links to ${outside}, which wallets will not load. Embed it in the SVG.`
  if (!text.includes('http://www.w3.org/2000/svg')) {
    findings.warnings.push({
      file,
      message: 'has no xmlns="http://www.w3.org/2000/svg", so browsers will not draw it.',
    })
  }
  return { extension: 'svg' }
}

async function check(
  source: Source,
  file: string,
  findings: Findings,
  leniency: Leniency,
): Promise<{ extension: string } | string> {
  if (source.size === 0) return 'is empty.'
  if (source.size > MAX_MEDIA_BYTES) return sizeFault(source.size, MAX_MEDIA_BYTES)
  const start = source.read(0, 32).toString('latin1')
  if (start.startsWith('version https://git-lfs')) return 'is a Git LFS pointer. Run `git lfs pull`.'
  const named = MEDIA_TYPES.get(splitName(file).extension)?.extension
  const format = FORMATS.find(({ signature }) => signature.test(start))
  if (!format && named === 'svg') return checkSvg(source, file, findings, leniency)
  const extension = format?.extensions.find((known) => known === named) ?? format?.extensions[0]
  if (!format || !extension || roleOf(`x.${extension}`) !== roleOf(file))
    return `is not a ${named?.toUpperCase()} file.`
  if (!(await format.isWhole(source))) return CUT_SHORT
  if (extension !== named) {
    findings.warnings.push({ file, message: `is really ${extension.toUpperCase()}, and is published as that.` })
  }
  return { extension }
}

/** Checks that a file is whole and is what its name says, without decoding it. Gives the extension to publish it with. */
export async function checkMedia(
  { path, file }: InputFile,
  findings: Findings,
  leniency: Leniency = {},
): Promise<string | undefined> {
  let descriptor: number | undefined
  try {
    const opened = openSync(path, 'r')
    descriptor = opened
    const read = (position: number, length: number): Buffer => {
      const bytes = Buffer.allocUnsafe(length)
      return bytes.subarray(0, readSync(opened, bytes, 0, length, position))
    }
    const result = await check({ path, size: fstatSync(opened).size, read }, file, findings, leniency)
    if (typeof result !== 'string') return result.extension
    findings.problems.push({ file, message: result })
  } catch (error) {
    findings.problems.push({ file, message: readFault(error) })
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
  return undefined
}
