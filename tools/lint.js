// `npm run lint`: formatting, linters and types. `npm run format` rewrites the formatting instead.
import { foundryBinary } from './foundry.js'
import { ensureInstalled } from './install.js'
import { filesIn, run, runPackage } from './run.js'

ensureInstalled()
const solidity = ['src', 'script', 'test', 'examples', 'bench'].flatMap(filesIn).filter((file) => file.endsWith('.sol'))

if (process.argv.includes('--write')) {
  run(foundryBinary('forge'), ['fmt', ...solidity])
  runPackage('@biomejs/biome/bin/biome', ['check', '--write'])
} else {
  run(foundryBinary('forge'), ['fmt', '--check', ...solidity])
  runPackage('solhint/solhint.js', ['--max-warnings', '0', '--disc', '--noPoster', ...solidity])
  runPackage('@biomejs/biome/bin/biome', ['check', '--error-on-warnings'])
  runPackage('typescript/bin/tsc', ['-p', 'tsconfig.json'])
  runPackage('typescript/bin/tsc', ['-p', 'app/tsconfig.json'])
}
