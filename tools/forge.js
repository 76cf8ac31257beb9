// Runs the real forge with the given arguments, and ends with its exit code.
import { foundryBinary } from './foundry.js'
import { ensureInstalled } from './install.js'
import { run } from './run.js'

ensureInstalled()
run(foundryBinary('forge'), process.argv.slice(2))
