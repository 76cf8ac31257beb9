import type { StorageDeclarations } from '../config.js'
import { type Build, contractsOf } from '../load-build.js'
import { type Comparison, compareStructs } from './compare.js'
import { distinct, refuseFaults, type StorageFault } from './faults.js'
import { type Layout, layoutOf, type Namespace, namespaceId } from './layout.js'

/** Compose's facets declare these again in each file, under names of their own. */
const COMPOSE_IDS = ['erc173.owner', 'erc173.owner.pending', 'erc165', 'compose.accesscontrol']

const isShared = (location: string, { shared }: StorageDeclarations): boolean =>
  [...COMPOSE_IDS, ...shared].includes(namespaceId(location))

function duplicateFault(a: Namespace, b: Namespace, declared: StorageDeclarations): StorageFault[] {
  if (a.location !== b.location) return []
  const id = namespaceId(a.location)
  const both = `${a.root.struct} (${a.source}) and ${b.root.struct} (${b.source}) both claim the id ${id}`
  if (!isShared(a.location, declared)) {
    const message = `${both}. Give one an id of its own or, if they are meant to share, list the id under "storage": { "shared": […] } in diamond.json.`
    return [{ kind: 'namespace-duplicated', message }]
  }
  const { faults } = compareStructs(a.root, b.root, { ignoreNames: true, allowShorter: true })
  return faults.map(({ message }) => ({ kind: 'namespace-duplicated', message: `${both}, and disagree: ${message}` }))
}

/** The layout of all that a build has the sources of. Throws for what is wrong in it whatever ran before. */
export function checkBuild(build: Build): Layout {
  const facts = contractsOf(build).flatMap(({ compiled }) => compiled?.storage ?? [])
  const all = facts.flatMap(({ namespaces }) => namespaces)
  const namespaces = [...new Map(all.map((one) => [`${one.source}:${one.root.struct}`, one])).values()]
  const duplicates = namespaces.flatMap((a, index) =>
    namespaces.slice(index + 1).flatMap((b) => duplicateFault(a, b, build.config.storage)),
  )
  refuseFaults([...facts.flatMap(({ faults }) => faults), ...duplicates])
  return layoutOf(namespaces)
}

/** What a newer layout may lack of an older one. */
export interface Leeway {
  namespaces?: boolean
  /** The last fields of a struct, and the last members of an enum. */
  lastFields?: boolean
}

/** Whether code with the layout `after` can take over the storage that code with `before` left. */
export function compareLayouts(
  before: Layout,
  after: Layout,
  declared: StorageDeclarations,
  mayLack: Leeway = {},
): Comparison {
  const comparisons = Object.entries(before).map(([location, was]): Comparison => {
    const now = after[location]
    const id = namespaceId(location)
    if (now) {
      const ignoreNames = isShared(location, declared) && now.struct !== was.struct
      return compareStructs(was, now, { renamed: declared.renamed, ignoreNames, allowShorter: !!mayLack.lastFields })
    }
    if (mayLack.namespaces || declared.abandoned.includes(id)) return { faults: [], appended: [] }
    const message = `No struct is at ${location} any more, where ${was.struct} kept its data. Restore the id or, to leave the data behind, list ${id} under "storage": { "abandoned": […] } in diamond.json.`
    return { faults: [{ kind: 'namespace-gone', message }], appended: [] }
  })
  const newNamespaces = Object.keys(after).filter((location) => !(location in before))
  return {
    faults: distinct(comparisons.flatMap(({ faults }) => faults)),
    appended: [...new Set([...comparisons.flatMap(({ appended }) => appended), ...newNamespaces])],
  }
}
