import type { Abi, Hex } from 'viem'
import { StoaError } from '../../../../sdk/errors.js'
import { ordinaryStorageFaults, type StorageFault } from '../storage/faults.js'
import type { StorageFacts } from '../storage/layout.js'
import type { AstNode } from './ast.js'
import { loadSolc, type Solc } from './load.js'
import { type Program, toProgram } from './program.js'
import { readNamespaces } from './read-namespaces.js'
import { libraryFolders, readRemappings } from './remappings.js'
import { compilerSettings, solcVersion } from './settings.js'
import { fingerprint, isInstalled, OURS, readSource } from './sources.js'
import { traceContract } from './trace/trace-contract.js'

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
  /** The functions that go by `msg.sender`, and never ask whether that is a season. */
  blindToSeasons: Hex[]
  /** What {@link remappingsFor} it was. */
  remappings: string[]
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
  storageLayout: { storage: { label: string; astId: number }[] }
  transientStorageLayout: { storage: { label: string; astId: number }[] }
}

interface SolcOutput {
  errors?: { severity: string; formattedMessage: string }[]
  sources: Record<string, { id: number; ast: AstNode }>
  contracts?: Record<string, Record<string, SolcContract>>
}

/** Raise it when `Compiled` changes in shape or meaning, so that caches are not believed. */
const COMPILED_VERSION = 2

const NOT_FOUND = 'no such file, here, in an installed package, or by remappings.txt, foundry.toml or lib/'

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

/** The remappings that some contracts are compiled with. Ours are the same in any folder. */
export function remappingsFor(contracts: readonly ContractId[], folder: string): string[] {
  return contracts.every(({ source }) => source.startsWith(OURS)) ? [] : readRemappings(folder)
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
  const settings = { ...compilerSettings(), remappings: remappingsFor(wanted, folder), outputSelection }
  const input = { language: 'Solidity', sources, settings }
  const output: SolcOutput = JSON.parse(
    solc.compile(JSON.stringify(input), {
      import(name) {
        const contents = read(name)
        return contents === undefined ? { error: NOT_FOUND } : { contents }
      },
    }),
  )
  const errors = (output.errors ?? []).filter(({ severity }) => severity === 'error')
  if (errors.length === 0) return output
  throw new StoaError(`The sources do not compile:\n\n${errors.map((error) => error.formattedMessage).join('')}`.trim())
}

function ordinaryStorage(name: string, contract: SolcContract, { lookup, placeOf }: Program): StorageFault[] {
  const variables = [...contract.storageLayout.storage, ...contract.transientStorageLayout.storage]
  const first = lookup(variables[0]?.astId)
  return ordinaryStorageFaults(
    name,
    variables.map(({ label }) => label),
    first && placeOf(first),
  )
}

/** Compiles contracts with the `solc` package. Names of sources are resolved from `folder`. */
export function compile(wanted: readonly ContractId[], folder: string): Compiled[] {
  const solc = loadSolc()
  const texts = new Map<string, string>()
  const output = runSolc(solc, wanted, folder, texts)
  const libraries = libraryFolders(folder)
  const program = toProgram(
    Object.entries(output.sources).map(([name, { id, ast }]) => ({
      name,
      id,
      ast,
      text: Buffer.from(texts.get(name) ?? ''),
      isInstalled: isInstalled(name, folder, libraries),
    })),
  )
  const { lookup, nodesOf } = program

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
    const definition = nodesOf(source).find((node) => node.nodeType === 'ContractDefinition' && node.name === name)
    const traced = traceContract(program, definition as AstNode)
    return {
      name,
      source,
      abi: contract.abi,
      bytecode: `0x${bytecode.object}`,
      deployedBytecode: `0x${deployedBytecode.object}`,
      hasImmutables: Object.keys(deployedBytecode.immutableReferences ?? {}).length > 0,
      storage: {
        namespaces: [...files.flatMap((file) => readNamespaces(file, nodesOf(file), lookup)), ...traced.namespaces],
        faults: [...ordinaryStorage(name, contract, program), ...traced.faults],
      },
      blindToSeasons: traced.blindToSeasons,
      remappings: remappingsFor([{ source, name }], folder),
      sources: Object.fromEntries(files.map((file) => [file, fingerprint(texts.get(file) ?? '')])),
      compiler: compilerId(),
      compilerVersion: `v${solc.version().replace(/\.Emscripten.*/, '')}`,
    }
  })
}
