// `npm run lint`: formatting, linters, layers and types. `npm run format` rewrites the formatting instead.
import { forge } from './foundry.js'
import { layerFaults } from './layers.js'
import { args, fail, filesIn, readText, run } from './run.js'

const solidity = ['src', 'script', 'test', 'examples', 'bench'].flatMap(filesIn).filter((file) => file.endsWith('.sol'))

if (args.includes('--write')) {
  await forge(['fmt', ...solidity])
  await run`biome check --write`
} else {
  const sources = ['sdk', 'ops', 'server', 'app/src', 'src'].flatMap(filesIn)
  const faults = sources.flatMap((file) => layerFaults(file, readText(file)))
  if (faults.length > 0) fail(faults)
  await forge(['fmt', '--check', ...solidity])
  await run`solhint --max-warnings 0 --disc --noPoster ${solidity}`
  await run`biome check --error-on-warnings`
  await Promise.all([run`tsc -p tsconfig.json`, run`tsc -p app/tsconfig.json`])
}
