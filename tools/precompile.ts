// Keeps dist/contracts/ as the sources are, compiling only what changed.
import { availableParallelism } from 'node:os'
import { basename, join } from 'node:path'
import { $, fs } from 'zx'
import { isShipped } from '../ops/governance/compile/compiled.js'
import { fingerprint } from '../ops/governance/compile/solc/sources.js'
import { fail, filesIn, readText, root } from './run.js'

const FOLDER = join(root, 'dist/contracts')
const ANALYSER = 'ops/governance/compile/solc'
/** Holds the fingerprint of the code that wrote the folder: it works out each contract's storage. */
const MARK = '.analyser'

/** Each process loads a compiler of its own, which takes seconds and about a gigabyte. */
const [MAX_PROCESSES, MIN_SHARE] = [4, 4]

/** Removes what no source stands for any more, and all that another analyser wrote. */
function tidy(files: readonly string[]): void {
  const analyser = fingerprint(filesIn(ANALYSER).map(readText).join())
  const mark = join(FOLDER, MARK)
  if (!fs.existsSync(mark) || fs.readFileSync(mark, 'utf8') !== analyser) fs.emptyDirSync(FOLDER)
  for (const file of fs.readdirSync(FOLDER)) if (!files.includes(file)) fs.removeSync(join(FOLDER, file))
  fs.writeFileSync(mark, analyser)
}

/** Brings the contracts of these sources up to date. Each is named after its file. */
export async function precompile(sources: readonly string[]): Promise<void> {
  const nameOf = (source: string): string => basename(source, '.sol')
  const twice = sources.filter((one) => sources.some((other) => other !== one && nameOf(other) === nameOf(one)))
  if (twice.length > 0) fail([`These sources share a name: ${twice.join(', ')}.`])
  tidy(sources.map((source) => `${nameOf(source)}.json`))

  const stale = [...new Set(sources)].filter((source) => !isShipped({ source, name: nameOf(source) }))
  const count = Math.min(availableParallelism(), MAX_PROCESSES, Math.ceil(stale.length / MIN_SHARE))
  const run = $({ cwd: root, stdio: ['ignore', 2, 2], nothrow: true })
  const outputs = await Promise.all(
    Array.from({ length: count }, (_, turn) => {
      const share = stale.filter((_, index) => index % count === turn)
      return run`${process.execPath} --import ./tools/register.js ${ANALYSER}/precompile.ts ${share}`
    }),
  )
  if (outputs.some(({ ok }) => !ok)) process.exit(1)
}
