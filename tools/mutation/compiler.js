// Compiles src/ once, and then for each mutant only the contracts that hold its code.
import { createRequire } from 'node:module'
import { basename } from 'node:path'
import { filesIn, readText } from '../run.js'

/** @typedef {import('./mutants.js').Mutant} Mutant */
/** @typedef {{ object: string, sourceMap?: string }} Code */
/**
 * @typedef {object} Output
 * @property {{ severity: string, formattedMessage: string }[]} [errors]
 * @property {Record<string, { id: number, ast: unknown }>} sources
 * @property {Record<string, Record<string, { evm: { bytecode: Code, deployedBytecode: Code } }>>} contracts
 */

const solc = createRequire(import.meta.url)('solc')
const evmVersion = readText('foundry.toml').match(/^evm_version = "(\w+)"/m)?.[1]

/** The files of src/, as they were when the run began. */
export const sources = Object.fromEntries(filesIn('src').map((file) => [file, readText(file)]))

/** The files of the contracts that tests deploy from their artifacts. */
export const deployed = Object.keys(sources).filter((file) => /^contract /m.test(sources[file] ?? ''))

/**
 * Without the optimizer, which would take most of the time.
 * @param {string[]} files
 * @param {Record<string, string>} texts
 * @param {object} outputSelection
 * @returns {Output}
 */
function compile(files, texts, outputSelection) {
  const input = {
    language: 'Solidity',
    sources: Object.fromEntries(files.map((file) => [file, { content: texts[file] }])),
    settings: { evmVersion, metadata: { bytecodeHash: 'none' }, outputSelection },
  }
  const read = (/** @type {string} */ file) => ({ contents: texts[file] ?? readText(`node_modules/${file}`) })
  return JSON.parse(solc.compile(JSON.stringify(input), { import: read }))
}

const everything = ['evm.bytecode.object', 'evm.bytecode.sourceMap', 'evm.deployedBytecode.sourceMap']

/** The unchanged build, with its syntax trees and source maps. */
export const original = compile(Object.keys(sources), sources, { '*': { '': ['ast'], '*': everything } })

/**
 * @param {Output} output
 * @param {string} file
 * @returns {{ bytecode: Code, deployedBytecode: Code }}
 */
function codeOf(output, file) {
  const contract = output.contracts[file]?.[basename(file, '.sol')]
  if (!contract) throw new Error(`${file} has no contract of the same name.`)
  return contract.evm
}

/**
 * Whether a source map has an instruction from the mutant's function.
 * @param {Code} code
 * @param {Mutant} mutant
 * @returns {boolean}
 */
function holds({ sourceMap = '' }, { file, scope }) {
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

/**
 * The creation code of each contract that the mutant changes, by name.
 * @param {Mutant} mutant
 * @returns {Record<string, string> | undefined} Nothing if it does not compile.
 */
export function compileMutant(mutant) {
  const direct = deployed.filter((file) => Object.values(codeOf(original, file)).some((code) => holds(code, mutant)))
  // A contract that creates another carries its code.
  const carried = direct.map((file) => codeOf(original, file).bytecode.object)
  const files = deployed.filter((file) => carried.some((code) => codeOf(original, file).bytecode.object.includes(code)))
  if (files.length === 0) throw new Error(`No contract holds ${mutant.file}:${mutant.line}. Is it dead code?`)

  const selection = Object.fromEntries(files.map((file) => [file, { '*': ['evm.bytecode.object'] }]))
  const output = compile(files, { ...sources, [mutant.file]: mutant.source }, selection)
  if (output.errors?.some((error) => error.severity === 'error')) return undefined
  return Object.fromEntries(files.map((file) => [basename(file, '.sol'), `0x${codeOf(output, file).bytecode.object}`]))
}
