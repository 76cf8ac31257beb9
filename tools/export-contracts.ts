// Compiles src/ into dist/contracts/ for the command, and writes typed ABIs for the SDK.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { ourModules } from '../ops/governance/compile/modules/manifest.js'
import { OURS } from '../ops/governance/compile/solc/sources.js'
import { precompile } from './precompile.js'
import { filesIn, root } from './run.js'

const INTERFACES = ['src/interfaces/IStoa.sol', 'src/interfaces/ISeason.sol']

/** The keys of an ABI item that are kept, in the order in which they are written. */
const ABI_KEYS = ['name', 'type', 'inputs', 'outputs', 'indexed', 'components', 'stateMutability', 'anonymous']

/** The distinct ABI items of one type in some contracts, a line each. */
function lines(type: string, contracts: string[]): string {
  const items: { type: string }[] = contracts.flatMap(
    (name) => JSON.parse(readFileSync(join(root, 'dist/contracts', `${name}.json`), 'utf8')).abi,
  )
  const texts = items
    .filter((item) => item.type === type)
    .map((item) => JSON.stringify({ type, ...JSON.parse(JSON.stringify(item, ABI_KEYS)) }))
  return [...new Set(texts)]
    .sort()
    .map((text) => `  ${text},\n`)
    .join('')
}

/** `IERC721Season` becomes `erc721SeasonAbi`. */
function moduleAbi(name: string): string {
  const constant = name.slice(1).replace(/^(ERC|.)/, (start) => start.toLowerCase())
  return `
/** The functions and events of \`${name}\`, and every error. */
export const ${constant}Abi = [
${lines('function', [name])}${lines('event', [name])}  ...errorsAbi,
] as const
`
}

/** Runs the compiler, and writes the ABIs. */
export async function exportContracts(): Promise<void> {
  const sources = [
    'src/Diamond.sol',
    'src/SeasonCollection.sol',
    'src/modules/ModulesInit.sol',
    ...filesIn('src/inits'),
    ...filesIn('src/facets'),
  ]
  const modules = ourModules()
  const interfaces = modules.flatMap((module) => module.interfaces)
  await precompile([
    ...[...sources, ...INTERFACES].map((file) => OURS + file),
    ...modules.flatMap(({ facets, contracts, init }) => [...facets, ...contracts, ...(init ? [init.contract] : [])]),
    ...interfaces,
  ])
  const ofModules = interfaces.map((file) => basename(file, '.sol'))
  const deployed = sources.map((file) => basename(file, '.sol'))

  mkdirSync(join(root, 'sdk/generated'), { recursive: true })
  writeFileSync(
    join(root, 'sdk/generated/abi.ts'),
    `// Generated from src/ by \`npm run build\`. Do not edit.

/** Every error that the diamond or a season can revert with. */
export const errorsAbi = [
${lines('error', [...deployed, ...ofModules])}] as const

/** The diamond's functions, events and errors. */
export const diamondAbi = [
${lines('function', ['IStoa'])}${lines('event', ['IStoa'])}  ...errorsAbi,
] as const

/** A season's functions, events and errors. */
export const seasonAbi = [
${lines('function', ['ISeason'])}${lines('event', ['ISeason'])}  ...errorsAbi,
] as const
${ofModules.map(moduleAbi).join('')}
/** The function of \`ModulesInit\`. */
export const modulesInitAbi = [
${lines('function', ['ModulesInit'])}] as const

/** Each module's view of how much depends on it. */
export const moduleViews = {
${modules.map(({ name, inUse }) => `  ${name}: '${inUse}',\n`).join('')}} as const
`,
  )
}
