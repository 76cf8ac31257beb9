// A step of the build: compiles the sources given as arguments, each named after its contract, into dist/contracts/.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { reportFailure } from '../../../cli/failure.js'
import { packageRoot } from '../../../package-root.js'
import { compile } from './compile.js'
import { sourceName } from './sources.js'

const folder = join(packageRoot, 'dist/contracts')
const wanted = process.argv
  .slice(2)
  .map((path) => ({ source: sourceName(path, packageRoot), name: basename(path, '.sol') }))
try {
  const contracts = compile(wanted, packageRoot)
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })
  for (const contract of contracts) writeFileSync(join(folder, `${contract.name}.json`), JSON.stringify(contract))
} catch (error) {
  reportFailure(error, false)
  process.exitCode = 1
}
