// A step of the build: compiles the sources given as arguments, each named after its contract, into dist/contracts/.
import { writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { reportFailure } from '../../../cli/failure.js'
import { packageRoot } from '../../../package-root.js'
import { compile } from './compile.js'

const wanted = process.argv.slice(2).map((source) => ({ source, name: basename(source, '.sol') }))
try {
  for (const contract of compile(wanted, packageRoot)) {
    writeFileSync(join(packageRoot, 'dist/contracts', `${contract.name}.json`), JSON.stringify(contract))
  }
} catch (error) {
  reportFailure(error, false)
  process.exitCode = 1
}
