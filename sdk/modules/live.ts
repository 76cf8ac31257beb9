// Which modules a diamond has.
import { type Client, type Hex, toFunctionSelector } from 'viem'
import { readDiamond } from '../chain/read.js'
import { StoaError } from '../errors.js'
import { moduleViews } from '../generated/abi.js'
import type { AtBlock, OnDiamond } from '../types.js'

/** One of this package's modules. */
export type ModuleName = keyof typeof moduleViews

/** The modules whose `inUse` views are among some selectors. A diamond has a module while it routes that view. */
export function modulesAmong(selectors: readonly Hex[]): ModuleName[] {
  const names = Object.keys(moduleViews) as ModuleName[]
  return names.filter((name) => selectors.includes(toFunctionSelector(moduleViews[name])))
}

/** Those of this package's modules that the diamond has, from one call to its loupe. */
export async function getModules(client: Client, options: OnDiamond & AtBlock): Promise<ModuleName[]> {
  const facets = await readDiamond(client, options, 'facets', [])
  return modulesAmong(facets.flatMap(({ functionSelectors }) => functionSelectors))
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
  if (modules.length === 0) return
  const live = await getModules(client, options)
  const absent = modules.filter((name) => !live.includes(name))
  if (absent.length === 0) return
  const named = `${absent.length === 1 ? 'module' : 'modules'} ${absent.join(' and ')}`
  throw new StoaError(`${subject} needs the ${named}, which the diamond ${diamond} does not have.`, {
    hint: `Run \`stoa module add ${absent.join(' ')}\`, then \`stoa upgrade apply\`.`,
  })
}
