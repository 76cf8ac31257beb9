// A process that `render.ts` starts for each core. It gets one job, and reports each image that it has written.
import sharp, { type Sharp } from 'sharp'
import { paint, type Sprite, toSprite } from './blend.js'
import type { PainterJob, PainterMessage } from './render.js'

const KEPT_SPRITE_BYTES = 400_000_000

const sprites = new Map<string, Sprite>()
let spriteBytes = 0

function bytesOf({ pixels, runs }: Sprite): number {
  return pixels.byteLength + runs.byteLength
}

/** Each layer is decoded, and resized, once. */
async function spriteOf(path: string, { width, height, resample }: PainterJob): Promise<Sprite> {
  const known = sprites.get(path)
  if (known) return known
  const pixels = await sharp(path, { autoOrient: true })
    .resize(width, height, { fit: 'fill', kernel: resample === 'nearest' ? 'nearest' : 'lanczos3' })
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer()
    .catch((cause: Error) => {
      throw new Error(`${path} is damaged: ${cause.message}`)
    })
  const sprite = toSprite(pixels)
  if (spriteBytes + bytesOf(sprite) <= KEPT_SPRITE_BYTES) {
    sprites.set(path, sprite)
    spriteBytes += bytesOf(sprite)
  }
  return sprite
}

function isOpaque(canvas: Uint8Array): boolean {
  for (let at = 3; at < canvas.length; at += 4) if (canvas[at] !== 255) return false
  return true
}

function encoder(canvas: Uint8Array, { width, height, format, quality, resample }: PainterJob): Sharp {
  const image = sharp(canvas, { raw: { width, height, channels: 4 } })
  if (format === 'jpg') return image.flatten({ background: 'white' }).jpeg({ quality: quality ?? 90 })
  if (isOpaque(canvas)) image.removeAlpha()
  if (format === 'webp')
    return image.webp(resample === 'nearest' && !quality ? { lossless: true } : { quality: quality ?? 90 })
  return image.png(quality === undefined ? {} : { palette: true, quality })
}

function report(message: PainterMessage): Promise<unknown> {
  return new Promise((resolve) => process.send?.(message, undefined, {}, resolve))
}

async function paintAll(job: PainterJob): Promise<void> {
  const blank = new Uint8Array(job.width * job.height * 4)
  // The picture so far, after each layer. Images come sorted, so most start from the one before's lower layers.
  const canvases = job.images[0]?.stack.map(() => blank.slice()) ?? []
  let previous: number[] = []
  for (const { stack, path } of job.images) {
    const shared = stack.findIndex((file, layer) => file !== previous[layer])
    for (const [layer, canvas] of canvases.entries()) {
      if (layer < shared) continue
      canvas.set(canvases[layer - 1] ?? blank)
      paint(canvas, await spriteOf(job.files[stack[layer] as number] as string, job))
    }
    previous = stack
    await encoder(canvases.at(-1) ?? blank, job).toFile(path)
    await report({})
  }
}

sharp.concurrency(1)
sharp.cache(false)
process.on('disconnect', () => process.exit())
process.once('message', async (job: PainterJob) => {
  await paintAll(job).catch((error: Error) => report({ error: error.message }))
  process.disconnect()
})
