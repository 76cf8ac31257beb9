// Compiles src/ once, and then for each mutant only the contracts that hold its code.

import { basename } from 'node:path'
import { loadSolc } from '../../ops/governance/compile/solc/load.js'
import { filesIn, readText } from '../run.js'
import type { Mutant } from './mutants.js'
import { finishBytecode } from './operators.js'

interface Code {
  object: string
  sourceMap?: string
}

interface Output {
  errors?: { severity: string; formattedMessage: string }[]
  sources: Record<string, { id: number; ast: unknown }>
  contracts: Record<string, Record<string, { evm: { bytecode: Code; deployedBytecode: Code } }>>
}

const solc = loadSolc()
const evmVersion = readText('foundry.toml').match(/^evm_version = "(\w+)"/m)?.[1]

/** The files of src/, as they were when the run began. */
export const sources: Record<string, string> = Object.fromEntries(
  filesIn('src')
    .filter((file) => file.endsWith('.sol'))
    .map((file) => [file, readText(file)]),
)

/** The files of the contracts that tests deploy from their artifacts. */
export const deployed: string[] = Object.keys(sources).filter((file) => /^contract /m.test(sources[file] ?? ''))

/** A file of src/, or of a dependency. */
export const textOf = (file: string): string => sources[file] ?? readText(`node_modules/${file}`)

/** Without the optimizer, which would take most of the time. */
function compile(files: readonly string[], outputSelection: object, mutant?: Mutant): Output {
  const read = (file: string): string => (file === mutant?.file ? mutant.source : textOf(file))
  const input = {
    language: 'Solidity',
    sources: Object.fromEntries(files.map((file) => [file, { content: read(file) }])),
    settings: { evmVersion, metadata: { bytecodeHash: 'none' }, outputSelection },
  }
  return JSON.parse(solc.compile(JSON.stringify(input), { import: (file: string) => ({ contents: read(file) }) }))
}

const everything = ['evm.bytecode.object', 'evm.bytecode.sourceMap', 'evm.deployedBytecode.sourceMap']

/** The unchanged build, with its syntax trees and source maps. */
export const original: Output = compile(Object.keys(sources), { '*': { '': ['ast'], '*': everything } })

function codeOf(output: Output, file: string): { bytecode: Code; deployedBytecode: Code } {
  const contract = output.contracts[file]?.[basename(file, '.sol')]
  if (!contract) throw new Error(`${file} has no contract of the same name.`)
  return contract.evm
}

/** Whether a source map has an instruction from the mutant's function. */
function holds({ sourceMap = '' }: Code, { file, scope }: Mutant): boolean {
  const [from, to] = scope ?? [0, Infinity]
  let [start, fileId] = [0, 0]
  return sourceMap.split(';').some((entry) => {
    // An empty field repeats the one before.
    const [nextStart, , nextFileId] = entry.split(':')
    if (nextStart) start = Number(nextStart)
    if (nextFileId) fileId = Number(nextFileId)
    return fileId === original.sources[file]?.id && start >= from && start < to
  })
}

/** The files of the contracts that a mutant changes. */
export function holdersOf(mutant: Mutant): string[] {
  const direct = deployed.filter((file) => Object.values(codeOf(original, file)).some((code) => holds(code, mutant)))
  // A contract that creates another carries its code.
  const carried = direct.map((file) => codeOf(original, file).bytecode.object)
  return deployed.filter((file) => carried.some((code) => codeOf(original, file).bytecode.object.includes(code)))
}

/** The creation code of each contract that the mutant changes, by name. Nothing if it does not compile. */
export function compileMutant(mutant: Mutant): Record<string, string> | undefined {
  const files = holdersOf(mutant)
  if (files.length === 0) throw new Error(`No contract holds ${mutant.file}:${mutant.line}. Is it dead code?`)

  const output = compile(
    files,
    Object.fromEntries(files.map((file) => [file, { '*': ['evm.bytecode.object'] }])),
    mutant,
  )
  if (output.errors?.some((error) => error.severity === 'error')) return undefined
  return Object.fromEntries(
    files.map((file) => [basename(file, '.sol'), `0x${finishBytecode(codeOf(output, file).bytecode.object)}`]),
  )
}
