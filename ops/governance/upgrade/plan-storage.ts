import { StoaError } from '../../../sdk/errors.js'
import type { Connection } from '../../chain/connect.js'
import type { KnownCode } from '../compile/known-code.js'
import type { Build } from '../compile/load-build.js'
import { wordsIn } from '../compile/opcodes.js'
import { checkBuild, compareLayouts, type Leeway } from '../compile/storage/check.js'
import type { Comparison } from '../compile/storage/compare.js'
import { refuseFaults } from '../compile/storage/faults.js'
import type { Layout } from '../compile/storage/layout.js'
import { slotsOf } from '../compile/storage/shape.js'
import { slotOf } from '../compile/storage/slot.js'
import { type Cut, initsOf, isEmpty } from '../cut/cut.js'
import { codeAt, refuseSourceless } from '../cut/foreign.js'
import { broughtBy } from '../cut/history.js'
import { type Facet, facetLabel, facetsOf } from '../cut/routes.js'

/** What the storage check found that does not stop a cut. */
export interface StorageReport {
  /** New namespaces, fields and enum members. */
  appended: string[]
  warnings: string[]
}

const labels = (facets: readonly Facet[]): string => [...new Set(facets.map(facetLabel))].join(', ')

/** The layout that some facets have between them. Of two versions of a namespace, the fuller is the later. */
export function layoutOfFacets(facets: readonly Facet[], known: KnownCode): Layout {
  const structs = facets.flatMap(({ codeHash }) => Object.entries(known.get(codeHash)?.layout ?? {}))
  return Object.fromEntries(structs.toSorted((a, b) => JSON.stringify(a).length - JSON.stringify(b).length))
}

/**
 * The namespaces that seem new, although code that the cut replaces has their slots in it. 1.0.0 recorded no struct
 * whose slot it could not follow, so nothing is known of the fields that are stored there.
 */
async function unrecordedUses(connection: Connection, facets: readonly Facet[], added: Layout): Promise<string[]> {
  if (Object.keys(added).length === 0) return []
  const uses = facets.map(async (facet) => {
    const words = wordsIn(await codeAt(connection, facet.address))
    return Object.entries(added).flatMap(([location, root]) => {
      const slot = slotOf(location)
      // A package's lone word, such as OpenZeppelin's reentrancy lock, has no fields to move.
      const isWord = root.struct === location || root.struct.startsWith('StorageSlot.')
      const isUsed = slot && !isWord && words.some((word) => word >= slot && word < slot + slotsOf(root))
      return isUsed ? `${facetLabel(facet)} at ${location}` : []
    })
  })
  return (await Promise.all(uses)).flat()
}

/**
 * Checks the build's layout against that of all code that has run on the diamond. Code that was rolled back counts
 * too: what it wrote is still there.
 */
export async function checkStorage(
  connection: Connection,
  { build, known, cut }: { build: Build; known: KnownCode; cut: Cut },
  allowUnknownLayout: boolean,
): Promise<StorageReport> {
  const layout = checkBuild(build)
  await refuseSourceless(connection, { build, known }, [...cut.add, ...cut.replace])
  const compare = ({ codeHash }: Facet, mayLack: Leeway): Comparison[] => {
    const before = known.get(codeHash)?.layout
    return before ? [compareLayouts(before, layout, build.config.storage, mayLack)] : []
  }
  const facets = facetsOf(cut.live.routes.values())
  const leaving = [...cut.replace.map(({ from }) => from), ...cut.remove.map(({ facet }) => facet)]
  const isLeaving = (facet: Facet): boolean => leaving.some(({ address }) => address === facet.address)
  const past = isEmpty(cut) ? [] : await cut.live.history()
  const former = past.flatMap(broughtBy)

  // A removed module's namespaces are not given up: as those of former code, they hold every later build to them.
  const goesWithModule = ({ codeHash }: Facet): boolean =>
    cut.modules.removed.some(({ name }) => name === known.get(codeHash)?.module?.name)
  const ofLive = facets.flatMap((facet) => compare(facet, { namespaces: !isLeaving(facet) || goesWithModule(facet) }))
  const ofFormer = former.flatMap((facet) => compare(facet, { namespaces: true, lastFields: true }))
  refuseFaults([...ofLive, ...ofFormer].flatMap(({ faults }) => faults))
  if (isEmpty(cut)) return { appended: [], warnings: [] }

  const hasNoLayout = ({ codeHash }: Facet): boolean => !known.get(codeHash)?.layout
  const recorded = layoutOfFacets([...former, ...facets], known)
  const { appended } = compareLayouts(recorded, layout, build.config.storage)
  const added = Object.fromEntries(Object.entries(layout).filter(([location]) => appended.includes(location)))
  const partly = await unrecordedUses(
    connection,
    facets.filter((facet) => isLeaving(facet) && !hasNoLayout(facet)),
    added,
  )
  if ((leaving.some(hasNoLayout) || partly.length > 0) && !allowUnknownLayout) {
    const names = [labels(leaving.filter(hasNoLayout)), ...partly].filter(Boolean).join(', ')
    throw new StoaError(`The cut takes functions from code whose storage layout is not recorded: ${names}.`, {
      hint: 'Restore deployments/<chain id>.layouts.json, or run `stoa upgrade verify` with the build that was deployed, which records it. If you have compared the layouts yourself, add --allow-unknown-layout.',
    })
  }
  const arriving = [...cut.add, ...cut.replace].map(({ facet }) => facet)
  const unchecked = [...facets, ...arriving, ...initsOf(cut.init)].filter(hasNoLayout)
  return {
    appended,
    warnings:
      unchecked.length > 0 ? [`The storage of ${labels(unchecked)} is not checked: no layout is known for it.`] : [],
  }
}
