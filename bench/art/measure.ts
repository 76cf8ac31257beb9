import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { packageRoot } from '../../ops/package-root.js'

/** One run of a program. */
export interface Run {
  seconds: number
  /** The peak resident memory of its main process. */
  megabytes: number
  stdout: string
}

export const STOA: string = join(packageRoot, 'dist/ops/main.js')

/** For `--import`: prints "peak" and the kilobytes at exit. */
export const REPORT_MEMORY = `data:text/javascript,process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))`

/** Times a Node program from start to exit. */
export function measure(args: readonly string[]): Run {
  const start = performance.now()
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', REPORT_MEMORY, ...args], {
    encoding: 'utf8',
  })
  const seconds = (performance.now() - start) / 1000
  if (status !== 0) throw new Error(`${args.join(' ')} failed:\n${stderr}`)
  return { seconds, megabytes: (Number([...stderr.matchAll(/peak (\d+)/g)].at(-1)?.[1]) * 1024) / 1e6, stdout }
}

/** The run with the median time, with the highest memory of any. */
export function median(runs: readonly Run[]): Run {
  const middle = runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1] as Run
  return { ...middle, megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)) }
}

/** A table row for a run. */
export function row(label: string, { seconds, megabytes }: Run): string[] {
  return [label, `${seconds.toFixed(2)} s`, `${megabytes.toFixed(0)} MB`]
}

/** Prints a figure beside its target. A miss makes the benchmark fail. */
export function verdict(figure: string, target: string, isMet: boolean): void {
  console.log(`  ${isMet ? 'met   ' : 'MISSED'}  ${figure} (target: ${target})`)
  if (!isMet) process.exitCode = 1
}
