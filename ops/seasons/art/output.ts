import type { Canvas } from './canvas.js'
import type { PainterJob } from './render.js'

/** How the images are to be written. */
export interface OutputOptions {
  /** The longer side, in pixels. */
  size?: number | undefined
  /** Default: `nearest` for pixel art, unless that would drop some of its pixels, and otherwise `smooth`. */
  resample?: PainterJob['resample'] | undefined
  format?: PainterJob['format'] | undefined
  quality?: number | undefined
}

/** Settles the images' size and encoding. `doubts` says what of that would spoil the art. */
export function planOutput(
  canvas: Canvas,
  { size, format = 'png', quality, resample: chosen }: OutputOptions,
): { output: Omit<PainterJob, 'files' | 'images'>; doubts: string[] } {
  const side = Math.max(canvas.width, canvas.height)
  const scale = size ? size / side : 1
  const [width = 1, height = 1] = [canvas.width, canvas.height].map((length) => Math.max(Math.round(length * scale), 1))
  const cells = side / canvas.cell
  const zoom = (size ?? side) / cells
  const resample = chosen ?? (canvas.isPixelArt && scale !== 1 && zoom >= 1 ? 'nearest' : 'smooth')

  const doubts: string[] = []
  if (chosen && !size) doubts.push('is not resized, since --resample came with no --size.')
  if (resample === 'nearest' && zoom > 1 && !Number.isInteger(zoom)) {
    const sizes = `${Math.floor(zoom) * cells} or ${Math.ceil(zoom) * cells}`
    doubts.push(`has ${cells} pixels a side, so at --size ${size} they differ in width. At ${sizes} they would not.`)
  }
  if (format === 'jpg' && resample === 'nearest') doubts.push('has hard edges, which JPEG smears. Use png or webp.')
  if (format === 'jpg' && !canvas.isOpaque) doubts.push('has no opaque background, and JPEG makes transparency white.')
  return { output: { width, height, resample, format, quality }, doubts }
}
