import { type ChildProcess, fork } from 'node:child_process'
import { once } from 'node:events'
import { availableParallelism } from 'node:os'
import { extname } from 'node:path'
import { StoaError } from '../../../sdk/errors.js'

/** Images to compose and write. */
export interface PainterJob {
  /** The path of each trait's image. */
  files: string[]
  /** `stack` has indexes of `files`, from the bottom up. */
  images: { stack: number[]; path: string }[]
  width: number
  height: number
  resample: 'nearest' | 'smooth'
  format: 'png' | 'jpg' | 'webp'
  /** From 1 to 100. A PNG with a quality gets a palette. */
  quality: number | undefined
}

/** One image is written, unless there is an error. */
export interface PainterMessage {
  error?: string
}

/** Starting a process costs about as much as painting this many images. */
const IMAGES_A_PROCESS = 8

function byLowerLayers({ stack: a }: PainterJob['images'][0], { stack: b }: PainterJob['images'][0]): number {
  return a.map((trait, layer) => trait - (b[layer] ?? 0)).find(Boolean) ?? 0
}

/** Composes the images on all cores. These are processes, since threads would share four encoders between them. */
export async function render(job: PainterJob, onProgress: (done: number, total: number) => void): Promise<void> {
  const images = job.images.toSorted(byLowerLayers)
  const count = Math.min(availableParallelism(), Math.ceil(images.length / IMAGES_A_PROCESS))
  const module = new URL(`painter${extname(import.meta.url)}`, import.meta.url)
  const painters: ChildProcess[] = []
  const stop = (): void => {
    for (const painter of painters) painter.kill('SIGKILL')
  }
  let done = 0
  let failure: string | undefined

  async function run(index: number): Promise<void> {
    const painter = fork(module, { stdio: ['ignore', 'ignore', 'inherit', 'ipc'] })
    painters.push(painter)
    painter.on('message', ({ error }: PainterMessage) => {
      failure ??= error
      if (failure) stop()
      else onProgress(++done, images.length)
    })
    const edge = (part: number): number => Math.floor((images.length * part) / count)
    painter.send({ ...job, images: images.slice(edge(index), edge(index + 1)) })
    const [code] = await once(painter, 'close')
    if (code !== 0) stop()
  }

  // Before the output is cleared away, or they would go on writing into it.
  process.prependListener('exit', stop)
  try {
    await Promise.all(Array.from({ length: count }, (_, index) => run(index)))
  } finally {
    stop()
    process.off('exit', stop)
  }
  if (done < images.length) throw new StoaError(failure ?? 'Painting stopped early. The machine may be out of memory.')
}
