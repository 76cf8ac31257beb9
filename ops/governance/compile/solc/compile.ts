import { createRequire } from 'node:module'
import type { Abi, Hex } from 'viem'
import { StoaError } from '../../../../sdk/errors.js'
import { ordinaryStorageFaults, type StorageFault } from '../storage/faults.js'
import type { StorageFacts } from '../storage/layout.js'
import { type AstNode, type Lookup, nodesIn } from './ast.js'
import { checkSlots } from './check-slots.js'
import { readNamespaces } from './read-namespaces.js'
import { compilerSettings, solcVersion } from './settings.js'
import { fingerprint, readSource } from './sources.js'

/** A contract, and the source that declares it. */
export interface ContractId {
  source: string
  name: string
}

/** A contract that was compiled here. */
export interface Compiled extends ContractId {
  abi: Abi
  bytecode: Hex
  deployedBytecode: Hex
  /** Whether the code on chain differs from `deployedBytecode`, by values that the constructor fills in. */
  hasImmutables: boolean
  storage: StorageFacts
  /** The fingerprint of its source, and of each that it imports. */
  sources: Record<string, string>
  /** What {@link compilerId} was. */
  compiler: string
  /** As block explorers name it: `v0.8.39+commit.…`. */
  compilerVersion: string
}

interface SolcContract {
  abi: Abi
  evm: { bytecode: { object: string }; deployedBytecode: { object: string; immutableReferences?: object } }
  storageLayout: { storage: { label: string }[] }
  transientStorageLayout: { storage: { label: string }[] }
}

interface SolcOutput {
  errors?: { severity: string; formattedMessage: string }[]
  sources: Record<string, { ast: AstNode }>
  contracts?: Record<string, Record<string, SolcContract>>
}

interface Solc {
  version(): string
  compile(input: string, callbacks: { import(name: string): { contents: string } | { error: string } }): string
}

/** Raise it when `Compiled` changes in shape or meaning, so that caches are not believed. */
const COMPILED_VERSION = 1

const OUTPUTS = [
  'abi',
  'evm.bytecode.object',
  'evm.deployedBytecode.object',
  'evm.deployedBytecode.immutableReferences',
  'storageLayout',
  'transientStorageLayout',
]

/** Stands for all but the sources that a `Compiled` depends on. */
export function compilerId(): string {
  return fingerprint(JSON.stringify([COMPILED_VERSION, solcVersion, compilerSettings()]))
}

function runSolc(solc: Solc, wanted: readonly ContractId[], folder: string, texts: Map<string, string>): SolcOutput {
  const read = (name: string): string | undefined => {
    const text = readSource(name, folder)
    if (text !== undefined) texts.set(name, text)
    return text
  }
  const sources: Record<string, { content: string }> = {}
  const outputSelection: Record<string, Record<string, string[]>> = { '*': { '': ['ast'] } }
  for (const { source, name } of wanted) {
    const content = read(source)
    if (content === undefined) throw new StoaError(`The source ${source} was not found.`)
    sources[source] = { content }
    outputSelection[source] = { ...outputSelection[source], [name]: OUTPUTS }
  }
  const input = { language: 'Solidity', sources, settings: { ...compilerSettings(), outputSelection } }
  const output: SolcOutput = JSON.parse(
    solc.compile(JSON.stringify(input), {
      import(name) {
        const contents = read(name)
        return contents === undefined ? { error: 'no such file, here or in an installed package' } : { contents }
      },
    }),
  )
  const errors = (output.errors ?? []).filter(({ severity }) => severity === 'error')
  if (errors.length === 0) return output
  throw new StoaError(`The sources do not compile:\n\n${errors.map((error) => error.formattedMessage).join('')}`.trim())
}

function ordinaryStorage(name: string, { storageLayout, transientStorageLayout }: SolcContract): StorageFault[] {
  const variables = [...storageLayout.storage, ...transientStorageLayout.storage]
  return ordinaryStorageFaults(
    name,
    variables.map(({ label }) => label),
  )
}

/** Compiles contracts with the `solc` package. Names of sources are resolved from `folder`. */
export function compile(wanted: readonly ContractId[], folder: string): Compiled[] {
  const solc: Solc = createRequire(import.meta.url)('solc')
  const texts = new Map<string, string>()
  const output = runSolc(solc, wanted, folder, texts)
  const nodes = new Map(Object.entries(output.sources).map(([source, { ast }]) => [source, nodesIn(ast)]))
  const byId = new Map([...nodes.values()].flat().map((node) => [node.id, node]))
  const lookup: Lookup = (id) => (id === undefined ? undefined : byId.get(id))
  const nodesOf = (source: string): AstNode[] => nodes.get(source) ?? []

  return wanted.map(({ source, name }) => {
    const contract = output.contracts?.[source]?.[name]
    if (!contract) {
      throw new StoaError(`${source} has no contract named ${name}.`, {
        hint: `Where a contract is not named after its file, write ${source}:<contract>.`,
      })
    }
    // A set's loop also visits what is added on the way.
    const reached = new Set([source])
    for (const file of reached) for (const { absolutePath } of nodesOf(file)) reached.add(absolutePath ?? file)
    const files = [...reached].sort()
    const { bytecode, deployedBytecode } = contract.evm
    return {
      name,
      source,
      abi: contract.abi,
      bytecode: `0x${bytecode.object}`,
      deployedBytecode: `0x${deployedBytecode.object}`,
      hasImmutables: Object.keys(deployedBytecode.immutableReferences ?? {}).length > 0,
      storage: {
        namespaces: files.flatMap((file) => readNamespaces(file, nodesOf(file), lookup)),
        faults: [...ordinaryStorage(name, contract), ...files.flatMap((file) => checkSlots(nodesOf(file), lookup))],
      },
      sources: Object.fromEntries(files.map((file) => [file, fingerprint(texts.get(file) ?? '')])),
      compiler: compilerId(),
      compilerVersion: `v${solc.version().replace(/\.Emscripten.*/, '')}`,
    }
  })
}
