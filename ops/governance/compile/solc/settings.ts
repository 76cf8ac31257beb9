import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { packageRoot } from '../../../package-root.js'

/** The version of the `solc` package, read without loading the compiler. */
export const solcVersion: string = createRequire(import.meta.url)('solc/package.json').version

/** The text of `[profile.default]` in a folder's foundry.toml, if it has one. */
export function defaultProfile(folder: string): string {
  const file = join(folder, 'foundry.toml')
  const toml = existsSync(file) ? readFileSync(file, 'utf8') : ''
  return toml.split(/^\s*\[/m).find((section) => section.startsWith('profile.default]')) ?? ''
}

/** The settings of solc's standard JSON that shape bytecode. They are foundry.toml's, so that forge builds the same. */
export function compilerSettings(): Record<string, unknown> {
  const profile = defaultProfile(packageRoot)
  const setting = (key: string): string | undefined => new RegExp(`^${key} *= *"?(\\w+)`, 'm').exec(profile)?.[1]
  return {
    evmVersion: setting('evm_version'),
    viaIR: setting('via_ir') === 'true',
    optimizer: {
      enabled: setting('optimizer') === 'true',
      runs: Number(setting('optimizer_runs')?.replaceAll('_', '')),
    },
    metadata: { bytecodeHash: setting('bytecode_hash'), appendCBOR: setting('cbor_metadata') !== 'false' },
  }
}
