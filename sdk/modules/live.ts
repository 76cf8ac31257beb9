// Which modules a diamond has.
import { type Client, toFunctionSelector, zeroAddress } from 'viem'
import { readDiamond } from '../chain/read.js'
import { StoaError } from '../errors.js'
import { moduleViews } from '../generated/abi.js'
import type { AtBlock, OnDiamond } from '../types.js'

/** One of this package's modules. */
export type ModuleName = keyof typeof moduleViews

/** A diamond has a module while it routes its `inUse` view. `facets()` would tell too, for millions of gas. */
async function liveOf(
  client: Client,
  options: OnDiamond & AtBlock,
  names: readonly ModuleName[],
): Promise<ModuleName[]> {
  const facets = await Promise.all(
    names.map((name) => readDiamond(client, options, 'facetAddress', [toFunctionSelector(moduleViews[name])])),
  )
  return names.filter((_, index) => facets[index] !== zeroAddress)
}

/** Those of this package's modules that the diamond has, by its loupe. */
export function getModules(client: Client, options: OnDiamond & AtBlock): Promise<ModuleName[]> {
  return liveOf(client, options, Object.keys(moduleViews) as ModuleName[])
}

/** Options of {@link requireModules}. */
export interface RequireModulesOptions extends OnDiamond, AtBlock {
  modules: readonly ModuleName[]
  /** What needs them, as the start of a sentence: `An ERC-721 season`. */
  subject: string
}

/** Throws unless the diamond has these modules, with the command that adds those that it lacks. */
export async function requireModules(client: Client, options: RequireModulesOptions): Promise<void> {
  const { diamond, modules, subject } = options
  const live = await liveOf(client, options, modules)
  const absent = modules.filter((name) => !live.includes(name))
  if (absent.length === 0) return
  const named = `${absent.length === 1 ? 'module' : 'modules'} ${absent.join(' and ')}`
  throw new StoaError(`${subject} needs the ${named}, which the diamond ${diamond} does not have.`, {
    hint: `Run \`stoa module add ${absent.join(' ')}\`, then \`stoa upgrade apply\`.`,
  })
}
