// Builds what is missing, then runs the `stoa` command in this process, so that it gets Ctrl-C itself.
import { args } from './run.js'
import { ensureBuilt } from './steps.js'

await ensureBuilt(['dev', 'serve'].includes(args[0] ?? '') ? ['contracts', 'command', 'app'] : ['contracts', 'command'])
await import(new URL('../dist/ops/main.js', import.meta.url).href)
