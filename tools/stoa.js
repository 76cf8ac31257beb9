// Builds what is missing, then runs the `stoa` command in this process, so that it gets Ctrl-C itself.
import { ensureBuilt } from './steps.js'

ensureBuilt(process.argv[2] === 'dev' ? ['contracts', 'command', 'app'] : ['contracts', 'command'])
await import(new URL('../dist/ops/main.js', import.meta.url).href)
