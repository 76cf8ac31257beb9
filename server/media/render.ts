import { type ChildProcess, fork } from 'node:child_process'
import { join } from 'node:path'
import { packageRoot } from '../../ops/package-root.js'
import { formatNumber } from '../../sdk/format.js'
import { type Call, GONE, openChannel } from '../channel.js'
import { HttpProblem } from '../http/problem.js'
import { SVG, typeOf, unusable } from './image-type.js'

/** A size to fit within, and WebP's quality. */
export interface Rendering {
  width: number
  height: number
  quality: number
}

/** What `painter.ts` answers. */
export interface PainterCalls {
  draw(
    bytes: Buffer,
    rendering: Rendering,
    options: { limitInputPixels: number; withoutEnlargement: boolean },
  ): Promise<Buffer>
}

interface Painter {
  child: ChildProcess
  call: Call<PainterCalls>
  retirement?: NodeJS.Timeout
}

const MAX_PIXELS = 50_000_000
const IDLE_MS = 30_000
const idle = new Set<Painter>()

/** It gets none of the server's keys, and does not keep the server alive. */
function hire(): Painter {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(STOA_|NODE_TEST)/.test(name)))
  const script = join(packageRoot, 'dist/server/media/painter.js')
  const child = fork(script, {
    env,
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  })
  const painter = { child, call: openChannel<Record<never, never>, PainterCalls>(child, {}) }
  child.on('error', () => {}).once('disconnect', () => idle.delete(painter))
  child.unref()
  child.channel?.unref()
  return painter
}

function rest(painter: Painter): void {
  if (painter.child.killed || !painter.child.connected) return
  idle.add(painter)
  painter.retirement = setTimeout(() => idle.delete(painter) && painter.child.kill('SIGKILL'), IDLE_MS).unref()
}

/** The first frame as WebP. Only an SVG is enlarged. */
export async function render(bytes: Buffer, rendering: Rendering, maxSeconds = 10): Promise<Buffer> {
  const options = { limitInputPixels: MAX_PIXELS, withoutEnlargement: typeOf(bytes) !== SVG }
  const [painter = hire()] = idle
  idle.delete(painter)
  clearTimeout(painter.retirement)
  const deadline = setTimeout(() => painter.child.kill('SIGKILL'), maxSeconds * 1000)
  try {
    return await painter.call('draw', bytes, rendering, options)
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException
    if (painter.child.killed)
      throw new HttpProblem(502, 'slow-image', `The token's image takes more than ${maxSeconds} s to draw.`)
    if (code === GONE) throw unusable('ended the process that drew it')
    throw unusable(/pixel limit/.test(message) ? `has more than ${formatNumber(MAX_PIXELS)} pixels` : 'is damaged')
  } finally {
    clearTimeout(deadline)
    rest(painter)
  }
}
