import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { note } from '../../cli/output.js'
import { packageRoot } from '../../package-root.js'
import { type Compiled, type ContractId, compile, compilerId, remappingsFor } from './solc/compile.js'
import { compilerSettings } from './solc/settings.js'
import { fingerprint, readSource } from './solc/sources.js'

const SHIPPED = join(packageRoot, 'dist/contracts')

function cacheFile({ source, name }: ContractId, folder: string): string {
  return join(folder, '.stoa/compiled', `${name}-${fingerprint(source).slice(0, 8)}.json`)
}

function readCompiled(file: string): Compiled | undefined {
  try {
    return JSON.parse(readFileSync(file, 'utf8'))
  } catch {
    // Missing, or cut short by a kill. Compiling again mends both.
    return undefined
  }
}

/** The package's facets and inits as they were last built, which a checkout's sources may have left behind. */
export function shippedContracts(): Compiled[] {
  const files = existsSync(SHIPPED) ? readdirSync(SHIPPED) : []
  const contracts = files.flatMap((file) => readCompiled(join(SHIPPED, file)) ?? [])
  return contracts.filter(({ name }) => /(Facet|Init)$/.test(name))
}

/** Gives the first of some files that holds a contract as its sources and the compiler's settings are now. */
function freshReader(folder: string): (id: ContractId, files: readonly string[]) => Compiled | undefined {
  const compiler = compilerId()
  const fingerprints = new Map<string, string>()
  const isUnchanged = ([source, was]: [string, string]): boolean => {
    if (!fingerprints.has(source)) fingerprints.set(source, fingerprint(readSource(source, folder) ?? ''))
    return fingerprints.get(source) === was
  }
  return (id, files) =>
    files
      .map(readCompiled)
      .find(
        (one) =>
          one?.source === id.source &&
          one.compiler === compiler &&
          `${one.remappings}` === `${remappingsFor([id], folder)}` &&
          Object.entries(one.sources).every(isUnchanged),
      )
}

const shippedFile = ({ name }: ContractId): string => join(SHIPPED, `${name}.json`)

/** Whether the package's build has a contract as its sources are now. */
export function isShipped(id: ContractId): boolean {
  return freshReader(packageRoot)(id, [shippedFile(id)]) !== undefined
}

/**
 * The contracts as their sources are now. Each comes from the package's build or the folder's cache if every source
 * that went into it is unchanged, and is compiled otherwise.
 */
export function getCompiled(wanted: readonly ContractId[], folder: string): Compiled[] {
  const readFresh = freshReader(folder)
  const found = wanted.map((id) => readFresh(id, [shippedFile(id), cacheFile(id, folder)]))

  const missing = wanted.filter((_, index) => !found[index])
  if (missing.length === 0) return found as Compiled[]
  note(`Compiling ${missing.map(({ name }) => name).join(', ')}…`)
  const compiled = compile(missing, folder)
  for (const contract of compiled) {
    const file = cacheFile(contract, folder)
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, JSON.stringify(contract))
  }
  return found.map((contract) => contract ?? (compiled.shift() as Compiled))
}

/** The input from which solc, Etherscan and Sourcify reproduce a contract's code. */
export function standardJson({ sources, remappings }: Compiled, folder: string): object {
  return {
    language: 'Solidity',
    sources: Object.fromEntries(Object.keys(sources).map((name) => [name, { content: readSource(name, folder) }])),
    settings: {
      ...compilerSettings(),
      ...(remappings.length > 0 && { remappings }),
      outputSelection: { '*': { '*': ['abi', 'evm.bytecode', 'evm.deployedBytecode', 'metadata'] } },
    },
  }
}
