// What goes on chain, and its limits. They keep `raiseLevel`, which emits a whole URI, inside one transaction.
import { stringToBytes } from 'viem'
import { formatNumber } from '../../format.js'
import { DATA_IMAGE_TYPES } from '../../metadata/data-uri.js'
import type { TokenAttribute } from '../../metadata/token.js'
import type { Problem } from '../../problems.js'
import { LEVEL_MARK, MAX_LEVEL } from './format.js'

/** Of one image, and of a collection's logo and banner together. */
export const MAX_IMAGE_BYTES = 65_536
/** Of a document's JSON without its images. */
export const MAX_TEXT_BYTES = 8192
/** Of `{{level}}` in one image, and in one document's JSON. */
export const MAX_MARKS = 64
/** Of one token's images. */
export const MAX_STAGES = 100

/** An image to keep on chain. */
export interface OnchainImage {
  /** What messages call it. */
  file: string
  /** `image/svg+xml`, `image/png`, `image/gif` or `image/webp`. */
  type: string
  bytes: Uint8Array
}

/** One id's JSON, and its images. */
export interface Artwork {
  /** Everything but `image`. The trait `Level` is added, unless it has one. */
  json: { attributes?: readonly TokenAttribute[] | undefined; [field: string]: unknown }
  /** Each applies from its level on. In ascending order, from level 1. */
  images: readonly (OnchainImage & { level: number })[]
}

const MARK = stringToBytes(LEVEL_MARK)

/** The bytes before, between and after each `{{level}}`. */
export function splitAtMarks(bytes: Uint8Array): Uint8Array[] {
  const pieces: Uint8Array[] = []
  let start = 0
  for (let at = bytes.indexOf(MARK[0] ?? 0); at !== -1; at = bytes.indexOf(MARK[0] ?? 0, at + 1)) {
    if (!MARK.every((byte, index) => bytes[at + index] === byte)) continue
    pieces.push(bytes.subarray(start, at))
    start = at + MARK.length
  }
  return [...pieces, bytes.subarray(start)]
}

/** Only an SVG has `{{level}}` filled in. */
export function imagePieces({ type, bytes }: OnchainImage): Uint8Array[] {
  return type === 'image/svg+xml' ? splitAtMarks(bytes) : [bytes]
}

function sizeFault(size: number, marks: number, limit: number, of: string): string | undefined {
  if (size > limit) return `has ${formatNumber(size)} bytes${of}, over the limit of ${formatNumber(limit)} on chain.`
  return marks > MAX_MARKS
    ? `has ${LEVEL_MARK} ${formatNumber(marks)} times, over the limit of ${MAX_MARKS}.`
    : undefined
}

/** Why an image of this type and size cannot be kept on chain. It needs no bytes, so a huge file is not read. */
export function imageFault(type: string, size: number): string | undefined {
  if (size === 0) return 'is empty.'
  if (DATA_IMAGE_TYPES.some((known) => known === type)) return sizeFault(size, 0, MAX_IMAGE_BYTES, '')
  return `is ${type}. On chain, an image is an SVG, a PNG, a GIF or a WebP.`
}

export function imageProblems(image: OnchainImage): Problem[] {
  const { file, type, bytes } = image
  const message = imageFault(type, bytes.length) ?? sizeFault(0, imagePieces(image).length - 1, MAX_IMAGE_BYTES, '')
  return message ? [{ file, message }] : []
}

export function textProblems(file: string, json: unknown): Problem[] {
  const bytes = stringToBytes(JSON.stringify(json))
  const message = sizeFault(bytes.length, splitAtMarks(bytes).length - 1, MAX_TEXT_BYTES, ' of text')
  return message ? [{ file, message }] : []
}

export function artworkProblems({ json, images }: Artwork, id: number): Problem[] {
  const file = `Token ${id}`
  const problems = [...textProblems(file, json), ...images.flatMap(imageProblems)]
  const refuse = (message: string): void => void problems.push({ file, message })
  const levels = images.map(({ level }) => level)
  const rises = levels.every((level, index) => Number.isInteger(level) && level > (levels[index - 1] ?? 0))
  if (levels.length > MAX_STAGES) refuse(`has ${levels.length} images, over the limit of ${MAX_STAGES}.`)
  else if (levels[0] !== 1 || !rises || Math.max(...levels) > MAX_LEVEL) {
    refuse(
      `has images for the levels [${levels.join(', ')}]. They must rise from 1 to at most ${formatNumber(MAX_LEVEL)}.`,
    )
  }
  if (json.attributes?.some((trait) => isLevelTrait(trait) && !String(trait.value).includes(LEVEL_MARK))) {
    refuse(`has a trait "Level", which on chain is the token's level. Rename it, or put ${LEVEL_MARK} in its value.`)
  }
  return problems
}

export function isLevelTrait({ trait_type }: TokenAttribute): boolean {
  return trait_type?.toLowerCase() === 'level'
}
