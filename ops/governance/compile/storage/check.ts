import type { StorageDeclarations } from '../config.js'
import { type Build, contractsOf } from '../load-build.js'
import { reachesStorage } from '../opcodes.js'
import { type Comparison, compareStructs } from './compare.js'
import { distinct, refuseFaults, type StorageFault, sourcelessFault, unvouched } from './faults.js'
import { type Layout, layoutOf, type Namespace, namespaceId } from './layout.js'
import { slotsOf } from './shape.js'
import { slotOf } from './slot.js'

/** Compose's facets declare these again in each file, under names of their own. */
const COMPOSE_IDS = ['erc173.owner', 'erc173.owner.pending', 'erc165', 'compose.accesscontrol']

const isShared = (location: string, { shared }: StorageDeclarations): boolean =>
  [...COMPOSE_IDS, ...shared].includes(namespaceId(location))

/** Two locations can name one slot by different formulas. */
const isSamePlace = (a: string, b: string): boolean => (slotOf(a) ?? a) === (slotOf(b) ?? b)

function runsInto({ location, root }: Namespace, other: Namespace): boolean {
  const [start, next] = [slotOf(location), slotOf(other.location)]
  return start !== undefined && next !== undefined && start < next && next < start + slotsOf(root)
}

function duplicateFault(a: Namespace, b: Namespace, declared: StorageDeclarations): StorageFault[] {
  if (runsInto(a, b) || runsInto(b, a)) {
    const message = `${a.root.struct} (${a.source}) at ${a.location} overlaps ${b.root.struct} (${b.source}) at ${b.location}. Give one an id of its own.`
    return [{ kind: 'namespace-duplicated', message }]
  }
  if (!isSamePlace(a.location, b.location)) return []
  const id = namespaceId(a.location)
  const both = `${a.root.struct} (${a.source}) and ${b.root.struct} (${b.source}) both claim the id ${id}`
  if (!isShared(a.location, declared) && !isShared(b.location, declared)) {
    const message = `${both}. Give one an id of its own or, if they are meant to share, list the id under "storage": { "shared": […] } in diamond.json.`
    return [{ kind: 'namespace-duplicated', message }]
  }
  const { faults } = compareStructs(a.root, b.root, { ignoreNames: true, allowShorter: true })
  return faults.map(({ message }) => ({ kind: 'namespace-duplicated', message: `${both}, and disagree: ${message}` }))
}

/** An internal function is stored as a place in one facet's code, which is another place after any cut. */
function codePointerFault({ source, root }: Namespace): StorageFault[] {
  const types = JSON.stringify(root).match(/"function \([^"]*/g) ?? []
  if (types.every((type) => /\bexternal\b/.test(type))) return []
  const message = `${root.struct} (${source}) stores an internal function, which means nothing to other code. Store an enum instead.`
  return [{ kind: 'unaccounted', message, vouch: root.struct }]
}

/** The layout of all that a build has the sources of. Throws for what is wrong in it whatever ran before. */
export function checkBuild(build: Build): Layout {
  const facts = contractsOf(build).flatMap(({ compiled }) => compiled?.storage ?? [])
  const all = facts.flatMap(({ namespaces }) => namespaces)
  const namespaces = [...new Map(all.map((one) => [JSON.stringify(one), one])).values()]
  const duplicates = namespaces.flatMap((a, index) =>
    namespaces.slice(index + 1).flatMap((b) => duplicateFault(a, b, build.config.storage)),
  )
  const sourceless = contractsOf(build).flatMap(({ name, artifact }) =>
    artifact && reachesStorage(artifact.deployedBytecode) ? sourcelessFault(name, artifact.file, build.folder) : [],
  )
  const faults = [
    ...facts.flatMap((one) => one.faults),
    ...sourceless,
    ...namespaces.flatMap(codePointerFault),
    ...duplicates,
  ]
  refuseFaults(unvouched(faults, build.config.storage.vouched))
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
    const now = after[location] ?? Object.entries(after).find(([other]) => isSamePlace(location, other))?.[1]
    const id = namespaceId(location)
    if (now) {
      const ignoreNames = isShared(location, declared) && now.struct !== was.struct
      return compareStructs(was, now, { renamed: declared.renamed, ignoreNames, allowShorter: !!mayLack.lastFields })
    }
    if (mayLack.namespaces || declared.abandoned.includes(id)) return { faults: [], appended: [] }
    const message = `No struct is at ${location} any more, where ${was.struct} kept its data. Restore the id or, to leave the data behind, list ${id} under "storage": { "abandoned": […] } in diamond.json.`
    return { faults: [{ kind: 'namespace-gone', message }], appended: [] }
  })
  const newNamespaces = Object.keys(after).filter(
    (location) => !Object.keys(before).some((other) => isSamePlace(location, other)),
  )
  return {
    faults: distinct(comparisons.flatMap(({ faults }) => faults)),
    appended: [...new Set([...comparisons.flatMap(({ appended }) => appended), ...newNamespaces])],
  }
}
