import { Findings } from '../../input/findings.js'
import { commonDivisor, type Picture, readPicture } from './picture.js'
import type { Trait } from './traits.js'

/** What the layers' images have in common. */
export interface Canvas {
  width: number
  height: number
  isPixelArt: boolean
  /** The side of one of its pixels, in the files' pixels. */
  cell: number
  /** Whether every token has an opaque image at its bottom. */
  isOpaque: boolean
}

type Seen = Trait & Picture & { layer: number }
type Layers = readonly { name: string; traits: Trait[] }[]

const DECODED_AT_ONCE = 4
const MEANT_AS_BLANK = /^no(ne|thing)?(?![a-z])|none|empty|blank|transparent|without|null|^n\W?a$/i

async function lookAt(layers: Layers, findings: Findings): Promise<Seen[]> {
  const traits = layers.flatMap(({ traits }, layer) => traits.map((trait) => ({ ...trait, layer })))
  const seen: Seen[] = []
  for (let from = 0; from < traits.length; from += DECODED_AT_ONCE) {
    // Each has findings of its own, so that problems come in the order of the files.
    const reading = traits.slice(from, from + DECODED_AT_ONCE).map(async (trait) => {
      const own = new Findings()
      return { trait, own, picture: await readPicture(trait.entry, own) }
    })
    for (const { trait, own, picture } of await Promise.all(reading)) {
      findings.problems.push(...own.problems)
      if (picture) seen.push({ ...trait, ...picture })
    }
  }
  return seen
}

function sizeOf({ width, height }: Pick<Picture, 'width' | 'height'>): string {
  return `${width} × ${height}`
}

function fitsIn(inner: Picture, outer: Picture): boolean {
  return inner.width <= outer.width && inner.height <= outer.height
}

/** The most common size that could hold the bottom layer. Trimmed images are smaller, however many they are. */
function findCanvas(seen: readonly Seen[]): Seen | undefined {
  const shown = seen.some(({ isBlank }) => !isBlank) ? seen.filter(({ isBlank }) => !isBlank) : seen
  const bottom = shown.filter(({ layer }) => layer === shown[0]?.layer)
  const counts = new Map<string, number>()
  for (const image of seen) counts.set(sizeOf(image), (counts.get(sizeOf(image)) ?? 0) + 1)
  const count = (image: Seen): number => counts.get(sizeOf(image)) ?? 0
  return shown
    .filter((image) => bottom.some((low) => fitsIn(low, image)))
    .sort((a, b) => count(b) - count(a) || a.layer - b.layer || b.width * b.height - a.width * a.height)[0]
}

/** An opaque image may only lie at the bottom. */
function hidingFault(image: Seen, seen: readonly Seen[], layers: Layers): string | undefined {
  const hidden = seen.filter(
    ({ layer, z, isBlank }) => layer !== image.layer && !isBlank && (z - image.z || layer - image.layer) < 0,
  )
  if (hidden.length === 0) return undefined
  const names = new Set(hidden.map(({ layer, z, entry }) => (z < 0 ? entry.file : layers[layer]?.name)))
  const effect = `so it hides ${[...names].join(', ')}, and tokens with different traits would look the same`
  return `has no transparency, ${effect}. Export it with a transparent background, or put it at the bottom.`
}

/** Decodes every image, and reports those that do not fit the canvas, hide others or show nothing. */
export async function readCanvas(layers: Layers, findings: Findings): Promise<Canvas> {
  const seen = await lookAt(layers, findings)
  const canvas = findCanvas(seen)
  if (!canvas) return { width: 0, height: 0, isPixelArt: false, cell: 1, isOpaque: false }
  for (const image of seen) {
    const { file } = image.entry
    const advice = fitsIn(image, canvas) ? 'the full size, with trimming off' : 'one size with the others'
    const message =
      sizeOf(image) === sizeOf(canvas)
        ? image.isOpaque && hidingFault(image, seen, layers)
        : `is ${sizeOf(image)}, but the canvas is ${sizeOf(canvas)}. Export it at ${advice}.`
    if (message) findings.problems.push({ file, message })
    if (image.isBlank && !MEANT_AS_BLANK.test(image.value))
      findings.warnings.push({ file, message: 'is wholly transparent. Was its layer hidden when it was exported?' })
  }
  const shown = seen.filter(({ isBlank }) => !isBlank)
  // A plain background says nothing of the style, unless there is nothing else.
  const telling = shown.some(({ isOpaque }) => !isOpaque) ? shown.filter(({ isOpaque }) => !isOpaque) : shown
  return {
    width: canvas.width,
    height: canvas.height,
    isPixelArt: telling.filter(({ isPixelArt }) => isPixelArt).length * 2 > telling.length,
    cell: telling.reduce((cell, image) => commonDivisor(cell, image.cell), 0) || 1,
    isOpaque: layers.some((_, index) => seen.every(({ layer, isOpaque }) => layer !== index || isOpaque)),
  }
}
