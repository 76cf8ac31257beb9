import { randomFillSync } from 'node:crypto'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { table } from '../../ops/cli/output.js'
import { packageRoot } from '../../ops/package-root.js'
import { measure, median, type Run, row, STOA, verdict } from './measure.js'

const FILES = 2000
const FILE_BYTES = 250_000
const ROUNDS = 5

/** `stoa ipfs pack` beside `ipfs-car pack`, in turns, and then at ten times the size. */
export function benchPack(scratch: string): void {
  const [folder, car] = [join(scratch, 'files'), join(scratch, 'out.car')]
  const bytes = Buffer.alloc(FILE_BYTES)
  function addFiles(from: number, to: number): void {
    for (let index = from; index < to; index++)
      writeFileSync(join(folder, `${index}.png`), randomFillSync(bytes), { flush: true })
  }
  function run(...args: string[]): Run {
    const result = measure([...args, car])
    rmSync(car)
    return result
  }
  const ours = (): Run => run(STOA, 'ipfs', 'pack', folder, '--out')
  const theirs = (): Run => run(join(packageRoot, 'node_modules/ipfs-car/bin.js'), 'pack', folder, '--output')

  mkdirSync(folder)
  addFiles(0, FILES)
  const rounds = Array.from({ length: ROUNDS }, () => [theirs(), ours()] as const)
  const baseline = median(rounds.map(([first]) => first))
  const small = median(rounds.map(([, second]) => second))
  addFiles(FILES, FILES * 10)
  const large = median([ours(), ours(), ours()])
  rmSync(folder, { recursive: true })

  console.log(`Packing files of 250 KB of random bytes (median of ${ROUNDS} runs, and of 3 for the large folder)`)
  const runs = { 'ipfs-car pack, 2,000': baseline, 'stoa ipfs pack, 2,000': small, 'stoa ipfs pack, 20,000': large }
  console.log(
    table(
      Object.entries(runs).map(([label, result]) => row(label, result)),
      '  ',
    ),
  )
  const [ratio, growth] = [small.seconds / baseline.seconds, large.seconds / small.seconds]
  verdict(`${ratio.toFixed(2)} of ipfs-car's time`, 'at most 0.6', ratio <= 0.6)
  verdict(`${small.megabytes.toFixed(0)} MB for 2,000 files`, 'under 300 MB', small.megabytes < 300)
  verdict(`${growth.toFixed(1)} times as long for ten times the files`, 'in proportion, at most 11', growth <= 11)
  verdict(`${large.megabytes.toFixed(0)} MB for 20,000 files`, 'under 500 MB', large.megabytes < 500)
}
