// Builds the TypeScript into dist/, file by file, and the `stoa` command as a bundle of those files.
import { basename, dirname, join, relative } from 'node:path'
import { build } from 'rolldown'
import { fs } from 'zx'
import { filesIn, root } from './run.js'
import { stripTypes } from './typescript.js'

const dist = join(root, 'dist')

function writeModule(file: string): void {
  const out = join(dist, file.replace(/\.ts$/, '.js'))
  const { code, map } = stripTypes(join(root, file))
  fs.outputFileSync(out, `${code}//# sourceMappingURL=${basename(out)}.map\n`)
  fs.writeJsonSync(`${out}.map`, { ...map, sources: [relative(dirname(out), join(root, file))] })
}

function licencesOf(modules: readonly string[]): string {
  const folders = new Set(modules.flatMap((id) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(id)?.[0] ?? []))
  const texts = [...folders].sort().map((folder) => {
    const { name, version } = fs.readJsonSync(join(folder, 'package.json'))
    return `${name} ${version}\n\n${fs.readFileSync(join(folder, 'LICENSE'), 'utf8')}`
  })
  return texts.join('\n\n')
}

/** Node takes half a second to load viem's thousand files, so the command carries the part that it uses. */
async function bundleCommand(): Promise<void> {
  const { output } = await build({
    input: { 'ops/main': join(dist, 'ops/main.js'), 'bin/painter': join(dist, 'ops/seasons/art/painter.js') },
    platform: 'node',
    external: (id, importer) => !/^([./]|viem(\/|$))/.test(id) && !importer?.includes('/node_modules/'),
    checks: { ineffectiveDynamicImport: false, pluginTimings: false },
    output: {
      dir: dist,
      chunkFileNames: 'bin/[name].js',
      keepNames: true,
      codeSplitting: { groups: [{ name: 'viem', test: /node_modules/ }] },
    },
  })
  const modules = output.flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []))
  fs.writeFileSync(join(dist, 'bin/LICENSES.txt'), licencesOf(modules))
  fs.chmodSync(join(dist, 'ops/main.js'), 0o755)
}

/** The page at /docs needs three files of a package that brings install-time telemetry, so users do not install it. */
function copySwaggerUi(): void {
  for (const file of ['swagger-ui-bundle.js', 'swagger-ui.css', 'LICENSE']) {
    fs.copySync(join(root, 'node_modules/swagger-ui-dist', file), join(dist, 'swagger-ui', file))
  }
}

/** Builds the sources in these folders. */
export async function buildCommand(folders: readonly string[]): Promise<void> {
  for (const folder of [...folders, 'bin']) fs.removeSync(join(dist, folder))
  for (const file of folders.flatMap(filesIn)) {
    if (/(?<!\.d)\.ts$/.test(file)) writeModule(file)
  }
  copySwaggerUi()
  await bundleCommand()
}
