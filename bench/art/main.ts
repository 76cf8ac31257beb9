// `npm run bench:art [pack] [generate]`. Packing needs 10 GB of free space in the temporary folder.
import { availableParallelism, cpus, tmpdir } from 'node:os'
import { withScratchFolder } from '../../ops/files/staging.js'
import { benchGenerate } from './generate.js'
import { benchPack } from './pack.js'

const asked = process.argv.slice(2)
console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`)
for (const [name, bench] of Object.entries({ pack: benchPack, generate: benchGenerate })) {
  if (asked.length === 0 || asked.includes(name)) await withScratchFolder(tmpdir(), async (scratch) => bench(scratch))
}
