// Modules among a diamond's routes. It has a module while it routes that module's `inUse` view.
import { type Hex, toFunctionSelector } from 'viem'
import type { KnownCode } from '../compile/known-code.js'
import { type ModuleMark, ourModules } from '../compile/modules/manifest.js'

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
