import { basename } from 'node:path'
import type { Abi, Address, Hex } from 'viem'
import { isHex, keccak256, size } from 'viem/utils'
import { readAddress } from '../../../sdk/address.js'
import { StoaError } from '../../../sdk/errors.js'
import { formatNumber } from '../../../sdk/format.js'
import { MODULES_INIT } from '../../../sdk/governance/modules-init.js'
import type { DeploymentRecord } from '../../chain/record.js'
import { getCompiled } from './compiled.js'
import { type DiamondConfig, type InitConfig, readConfig, withOurModules } from './config.js'
import { checkModuleCode } from './modules/check-code.js'
import { type Module, type ModuleMark, markOfFacet } from './modules/manifest.js'
import { type Artifact, readArtifact } from './read-artifact.js'
import type { Compiled, ContractId } from './solc/compile.js'
import { findSource, OURS, sourceName } from './solc/sources.js'
import { ordinaryStorageFaults, refuseFaults } from './storage/faults.js'

/** A facet or an init whose code the build has. */
export interface Contract {
  name: string
  abi: Abi
  /** What deploys it. */
  bytecode: Hex
  /** The hash of its code on chain, by which it is known there. */
  codeHash: Hex
  /** Absent for an artifact, of whose sources and storage nothing is known. */
  compiled?: Compiled
  artifact?: Artifact
  /** The module that it is a facet of. */
  module?: ModuleMark | undefined
}

/** diamond.json, with the code of what it lists. */
export interface Build {
  folder: string
  config: DiamondConfig
  facets: Contract[]
  /** The facets that are listed by address. */
  deployedFacets: Address[]
  /** The init that diamond.json asks for. */
  init: Contract | undefined
  /** In the order of their modules. */
  moduleInits: { module: Module; contract: Contract; asked: InitConfig }[]
  /** What runs several inits in one cut, and checks the modules that it removes. */
  modulesInit: Contract
  /** The init of a new diamond. */
  firstInit: Contract
  diamond: Contract
}

/** EIP-170. */
const MAX_CODE_BYTES = 24_576

/** The contract that an entry names by its source: `MintFacet`, `facets/Streak.sol` or `facets/All.sol:Streak`. */
export function contractId(entry: string, folder: string): ContractId {
  const [, path, name] = /^(.+\.sol)(?::(\w+))?$/.exec(entry.replaceAll('\\', '/')) ?? []
  if (path) return { source: sourceName(path, folder), name: name ?? basename(path, '.sol') }
  const source = ['src/facets', 'src/inits', 'src', 'src/modules']
    .map((place) => `${OURS}${place}/${entry}.sol`)
    .find((candidate) => findSource(candidate, folder))
  if (source) return { source, name: entry }
  throw new StoaError(`diamond.json lists ${entry}, which is not a contract of stoa-seasons.`, {
    hint: 'List another by its source (facets/Mine.sol), its artifact (out/Theirs.json) or its address.',
  })
}

/** Why code cannot be deployed as a facet or an init, at an address and with a hash that are known beforehand. */
function whyUndeployable(code: Compiled | Artifact): string | undefined {
  const { abi, bytecode, deployedBytecode, hasImmutables } = code
  const byAddress = 'Deploy it yourself, and list it by address.'
  if (deployedBytecode === '0x') return 'has no code: it is abstract, or an interface.'
  if (!isHex(bytecode) || !isHex(deployedBytecode)) {
    const calls = 'storage' in code ? code.storage.faults.filter(({ message }) => message.includes('delegatecall')) : []
    const lines = calls.map(({ message }) => `\n  ${message}`).join('')
    return `needs a linked library. Make the library's functions internal. Or: ${byAddress}${lines}`
  }
  if (abi.some((item) => item.type === 'constructor' && item.inputs.length > 0)) {
    return `takes constructor arguments. ${byAddress}`
  }
  if (hasImmutables) return `has immutable variables, so its code is not known until it is deployed. ${byAddress}`
  const bytes = size(deployedBytecode)
  if (bytes <= MAX_CODE_BYTES) return undefined
  return `has ${formatNumber(bytes)} bytes of code, over the limit of ${formatNumber(MAX_CODE_BYTES)}. Split it.`
}

/** Compiled code as a contract of a build. */
export function toContract(code: Compiled | Artifact): Contract {
  const { name, abi, bytecode, deployedBytecode } = code
  const contract = { name, abi, bytecode, codeHash: keccak256(deployedBytecode) }
  return 'source' in code ? { ...contract, compiled: code } : { ...contract, artifact: code }
}

function deployable(code: Compiled | Artifact): Contract {
  const fault = whyUndeployable(code)
  if (fault) throw new StoaError(`${code.name} ${fault}`)
  if ('ordinaryStorage' in code) refuseFaults(ordinaryStorageFaults(code.name, code.ordinaryStorage))
  return toContract(code)
}

function listedAddress(entry: string): Address {
  const read = readAddress(entry)
  if ('fault' in read) throw new StoaError(`A facet in diamond.json cannot be used: ${read.fault}`)
  return read.address
}

/**
 * Reads the folder's diamond.json, or else the package's, and compiles whatever is new or was edited. Needs no chain.
 * `modules` stands in for those that the file lists.
 */
export function loadBuild(folder: string = process.cwd(), modules?: readonly string[]): Build {
  const config = readConfig(folder, modules)
  const isAddress = (entry: string): boolean => /^0x\w*$/i.test(entry)
  const facets = config.facets.filter((entry) => !isAddress(entry))
  const inits = [config, ...config.modules].flatMap(({ init }) => init?.contract ?? [])
  const entries = ['Diamond', 'StoaInit', MODULES_INIT, ...facets, ...inits]
  const sources = [...new Set(entries.filter((entry) => !entry.endsWith('.json')))]
  const compiled = getCompiled(
    sources.map((entry) => contractId(entry, folder)),
    folder,
  )
  const codeOf = (entry: string): Compiled | Artifact => compiled[sources.indexOf(entry)] ?? readArtifact(entry, folder)

  for (const module of config.modules) checkModuleCode(module, module.facets.map(codeOf))
  const withModule = (facet: Contract): Contract => ({ ...facet, module: markOfFacet(facet.name, config.modules) })

  const build = {
    folder,
    config,
    facets: facets.map((entry) => withModule(deployable(codeOf(entry)))),
    deployedFacets: config.facets.filter(isAddress).map(listedAddress),
    init: config.init && deployable(codeOf(config.init.contract)),
    moduleInits: config.modules.flatMap((module) =>
      module.init ? { module, contract: deployable(codeOf(module.init.contract)), asked: module.init } : [],
    ),
    modulesInit: deployable(codeOf(MODULES_INIT)),
    firstInit: deployable(codeOf('StoaInit')),
    diamond: toContract(codeOf('Diamond')),
  }
  // Records and the rule that an init runs once go by names.
  const named = [...build.facets, ...build.moduleInits.map(({ contract }) => contract)]
  const twice = named.find(({ name }, index) => named.findIndex((other) => other.name === name) < index)
  if (!twice) return build
  const kind = build.facets.includes(twice) ? 'facets' : 'contracts'
  throw new StoaError(`diamond.json lists two ${kind} named ${twice.name}.`, { hint: 'Rename or drop one.' })
}

/** The build that a diamond is held to. That of `stoa dev` has all our modules, whatever diamond.json lists. */
export function loadBuildFor({ cwd, record }: { cwd: string; record?: DeploymentRecord | undefined }): Build {
  return loadBuild(cwd, record?.allModules ? withOurModules(cwd) : undefined)
}

/** The facets and inits of a build: all that runs on the diamond's storage. */
export function contractsOf({ facets, init, firstInit, moduleInits, modulesInit }: Build): Contract[] {
  return [...facets, firstInit, modulesInit, ...moduleInits.map(({ contract }) => contract), ...(init ? [init] : [])]
}
