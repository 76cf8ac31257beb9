// Modules among a diamond's routes. It has a module while it routes that module's `inUse` view.
import { decodeAbiParameters, type Hex, toFunctionSelector } from 'viem'
import { explained } from '../../../sdk/chain/contract-error.js'
import { formatNumber } from '../../../sdk/format.js'
import type { DiamondConnection } from '../../chain/diamond.js'
import type { KnownCode } from '../compile/known-code.js'
import { type ModuleMark, ourModules } from '../compile/modules/manifest.js'
import type { Live } from './live.js'

/** Any collection of selectors, such as routes. */
export interface Selectors {
  has: (selector: Hex) => boolean
}

/** The modules that a cut brings, and those that it takes away. */
export interface ModuleChanges {
  added: ModuleMark[]
  removed: ModuleMark[]
}

/** The selector of a module's `inUse` view. */
export function inUseSelector({ inUse }: ModuleMark): Hex {
  return toFunctionSelector(inUse)
}

/** The modules that some routes have: ours whatever code serves them, and a team's if a record or the build knows it. */
export function modulesIn(routes: Selectors, known: KnownCode): ModuleMark[] {
  const marks = [...[...known.values()].flatMap(({ module }) => module ?? []), ...ourModules()]
  const byView = new Map(marks.map((mark) => [mark.inUse, mark]))
  return [...byView.values()]
    .filter((mark) => routes.has(inUseSelector(mark)))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
}

/** How the modules of some routes differ from those of others. */
export function moduleChanges(before: Selectors, after: Selectors, known: KnownCode): ModuleChanges {
  const [was, now] = [modulesIn(before, known), modulesIn(after, known)]
  const without = (all: ModuleMark[], others: ModuleMark[]): ModuleMark[] =>
    all.filter(({ name }) => !others.some((other) => other.name === name))
  return { added: without(now, was), removed: without(was, now) }
}

/** A sentence for each of these live modules that something depends on. */
export async function usesOf(
  { client, diamond }: DiamondConnection,
  { blockNumber }: Pick<Live, 'blockNumber'>,
  modules: readonly ModuleMark[],
): Promise<string[]> {
  const sentences = modules.map(async (module) => {
    const { data = '0x' } = await explained(client.call({ to: diamond, data: inUseSelector(module), blockNumber }))
    const [count] = decodeAbiParameters([{ type: 'uint256' }], data)
    if (count === 0n) return []
    return `The module ${module.name} cannot be removed while it is in use: ${module.inUse} is ${formatNumber(Number(count))}.`
  })
  return (await Promise.all(sentences)).flat()
}

/** Why a diamond may not be left with these routes, for each module that they lack and it cannot do without. */
export async function removalFaults(
  connection: DiamondConnection,
  { live, known }: { live: Live; known: KnownCode },
  after: Selectors,
): Promise<string[]> {
  const { removed } = moduleChanges(live.routes, after, known)
  const staying = modulesIn(after, known)
  const stranded = staying.flatMap(({ name, needs }) =>
    needs
      .filter((needed) => !staying.some((other) => other.name === needed))
      .map((needed) => `The module ${name} would be left without ${needed}, which it needs.`),
  )
  return [...(await usesOf(connection, live, removed)), ...stranded]
}
