// `npm run bench:allowlist [-- --rows N]`: the whole of `stoa allowlist build` against the library's tree alone, and
// then on ten times the rows.
import { createHash } from 'node:crypto'
import { readdirSync, statSync, writeFileSync } from 'node:fs'
import { availableParallelism, loadavg, tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { print, table } from '../../ops/cli/output.js'
import { withScratchFolder } from '../../ops/files/staging.js'
import { packageRoot } from '../../ops/package-root.js'
import { formatNumber } from '../../sdk/format.js'
import { measure, median, type Run, row, STOA, verdict } from '../art/measure.js'

const rows = Number(parseArgs({ options: { rows: { type: 'string', default: '100000' } } }).values.rows)

await withScratchFolder(tmpdir(), async (folder) => {
  const [list, out, pieces] = [join(folder, 'list.csv'), join(folder, 'allowlist.json'), join(folder, 'pieces')]
  function writeList(length: number): void {
    const lines = Array.from({ length }, (_, index) => {
      const digits = createHash('sha1').update(String(index)).digest('hex')
      return `0x${digits},${['1', '2', '1 3'][index % 3]}\n`
    })
    writeFileSync(list, `address,ids\n${lines.join('')}`)
  }
  const build = (...flags: string[]): Run =>
    measure([STOA, 'allowlist', 'build', list, '--out', out, '--json', ...flags])
  const largest = (part: string): number =>
    Math.max(...readdirSync(join(pieces, part)).map((name) => statSync(join(pieces, part, name)).size))

  writeList(rows)
  const ours = median([build(), build(), build()])
  const theirs = measure([join(packageRoot, 'bench/allowlist/library.js'), list])
  const library: { root: string; seconds: number } = JSON.parse(theirs.stdout)
  writeList(rows * 10)
  const long = build()
  const inPieces = build('--pieces', pieces)

  const [few, many] = [formatNumber(rows), formatNumber(rows * 10)]
  print(
    table([
      row(`The library's tree alone, ${few} rows`, { ...theirs, seconds: library.seconds }),
      row(`stoa allowlist build, ${few} rows (median of 3)`, ours),
      row(`stoa allowlist build, ${many} rows`, long),
      row('The same with --pieces', inPieces),
    ]),
  )
  const fetched = (largest('accounts') + largest('tree')) / 1e3
  print(`Of ${(statSync(out).size / 1e6).toFixed(0)} MB, a page fetches at most ${fetched.toFixed(0)} kB in pieces.`)
  const { root } = JSON.parse(ours.stdout)
  verdict(`root ${root}`, "the library's", root === library.root)
  verdict(
    `${(library.seconds / ours.seconds).toFixed(1)} times as fast`,
    'at least 5',
    library.seconds >= 5 * ours.seconds,
  )
  const perRow = (10 * library.seconds) / long.seconds
  verdict(`${perRow.toFixed(1)} times as fast a row at ${many} rows`, 'at least 5', perRow >= 5)
  const megabytes = Math.max(long.megabytes, inPieces.megabytes)
  verdict(`${megabytes.toFixed(0)} MB at ${many} rows`, 'under 2,000', megabytes < 2000)
  print(`With ${availableParallelism()} cores at a load of ${loadavg()[0]?.toFixed(1)}.`)
})
