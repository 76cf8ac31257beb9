// `npm run pack:sdk -- …`: the tarball of `stoa-seasons-sdk`, with only what sdk/ imports. Flags go on to `npm pack`.
import { join } from 'node:path'
import { fs } from 'zx'
import { args, fail, filesIn, readText, root, shell } from './run.js'
import { ensureBuilt } from './steps.js'

const STAGE = 'cache/sdk-package'

await ensureBuilt(['contracts', 'command', 'types'])
const { version, license, type, engines, exports, dependencies } = JSON.parse(readText('package.json'))

const files = ['dist/sdk', 'dist/types/sdk']
  .flatMap(filesIn)
  .filter((file) => !/\.test\.|\.map$|\/testing\//.test(file))
const imported = files.flatMap((file) =>
  Array.from(
    readText(file).matchAll(/(?:^(?:import|export|\}).* from |\bimport\()["']((?:@[\w-]+\/)?\w[\w.-]*)/gm),
    ([, name = '']) => name,
  ),
)
const names = [...new Set(imported)].sort()
const unknown = names.filter((name) => !dependencies[name])
if (unknown.length > 0) fail([`sdk/ imports ${unknown.join(', ')}, which package.json's dependencies lack.`])

fs.emptyDirSync(join(root, STAGE))
for (const file of [...files, 'LICENSE']) fs.copySync(join(root, file), join(root, STAGE, file))
fs.copySync(join(root, 'docs/integrating.md'), join(root, STAGE, 'README.md'))
const manifest = {
  name: 'stoa-seasons-sdk',
  version,
  description: 'The typed client of Stoa Seasons, for backends and browsers',
  license,
  type,
  engines,
  sideEffects: false,
  exports: { '.': exports['.'], './package.json': './package.json' },
  dependencies: Object.fromEntries(names.map((name) => [name, dependencies[name]])),
}
fs.writeJsonSync(join(root, STAGE, 'package.json'), manifest, { spaces: 2 })
await shell({ cwd: process.env.INIT_CWD ?? root })`npm pack ${join(root, STAGE)} ${args}`
