// Turns forge's output into what TypeScript uses: typed ABIs for the SDK, and bytecode for the command.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from './run.js'

/** @typedef {{ type: string, name?: string }} AbiItem */
/** @typedef {{ abi: AbiItem[], bytecode: { object: string }, deployedBytecode: { object: string } }} ForgeArtifact */

/**
 * @param {string} name
 * @returns {ForgeArtifact}
 */
function readArtifact(name) {
  return JSON.parse(readFileSync(join(root, 'out', `${name}.sol`, `${name}.json`), 'utf8'))
}

/**
 * The distinct ABI items of one type in some contracts, a line each.
 * @param {string} type
 * @param {string[]} contracts
 * @returns {string}
 */
function lines(type, contracts) {
  const items = contracts.flatMap((name) => readArtifact(name).abi).filter((item) => item.type === type)
  const texts = items.map((item) => JSON.stringify(item, (key, value) => (key === 'internalType' ? undefined : value)))
  return [...new Set(texts)]
    .sort()
    .map((text) => `  ${text},\n`)
    .join('')
}

/** @returns {void} */
export function exportContracts() {
  /** @type {{ facets: string[] }} */
  const { facets } = JSON.parse(readFileSync(join(root, 'diamond.json'), 'utf8'))
  const deployed = ['Diamond', 'StoaInit', 'SeasonCollection', ...facets]

  mkdirSync(join(root, 'sdk/generated'), { recursive: true })
  writeFileSync(
    join(root, 'sdk/generated/abi.ts'),
    `// Generated from src/ by \`npm run build\`. Do not edit.

/** Every error that the diamond or a season can revert with. */
export const errorsAbi = [
${lines('error', deployed)}] as const

/** The diamond's functions, events and errors. */
export const diamondAbi = [
${lines('function', ['IStoa'])}${lines('event', ['IStoa'])}  ...errorsAbi,
] as const

/** A season's functions, events and errors. */
export const seasonAbi = [
${lines('function', ['ISeason'])}${lines('event', ['ISeason', 'IERC1155'])}  ...errorsAbi,
] as const
`,
  )

  const folder = join(root, 'dist/contracts')
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })
  for (const name of deployed) {
    const { abi, bytecode, deployedBytecode } = readArtifact(name)
    const artifact = { name, abi, bytecode: bytecode.object, deployedBytecode: deployedBytecode.object }
    writeFileSync(join(folder, `${name}.json`), JSON.stringify(artifact))
  }
}
