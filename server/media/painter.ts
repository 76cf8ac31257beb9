// A process that draws pictures. sharp cannot be stopped inside an SVG, and a process can.
import sharp from 'sharp'
import { openChannel } from '../channel.js'
import type { PainterCalls } from './render.js'

// Each picture is drawn once, so the library's own cache would only hold memory.
sharp.cache(false)
process.once('disconnect', () => process.kill(process.pid, 'SIGKILL'))

openChannel<PainterCalls, Record<never, never>>(process, {
  draw: (bytes, { width, height, quality }, { limitInputPixels, withoutEnlargement }) =>
    sharp(bytes, { limitInputPixels, autoOrient: true })
      .resize({ width, height, fit: 'inside', withoutEnlargement })
      .webp({ quality })
      .toBuffer(),
})
