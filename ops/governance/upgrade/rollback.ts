import { StoaError } from '../../../sdk/errors.js'
import { openWriter } from '../../chain/change/write.js'
import type { DiamondConnection } from '../../chain/diamond.js'
import type { WriteOptions } from '../../cli/chain-options.js'
import { type Result, warn } from '../../cli/output.js'
import { parseCount } from '../../input/flag-values.js'
import type { StorageDeclarations } from '../compile/config.js'
import type { KnownCode } from '../compile/known-code.js'
import { compareLayouts } from '../compile/storage/check.js'
import { type Cut, stalenessWarnings, stepsOf } from '../cut/cut.js'
import { broughtBy, type PastCut } from '../cut/history.js'
import { partialRemovals, removalFaults } from '../cut/module-uses.js'
import { moduleChanges } from '../cut/modules.js'
import { joinInits } from '../cut/plan-init.js'
import { essentialLosses, refuseCut } from '../cut/plan-routes.js'
import {
  changesBetween,
  facetLabel,
  facetsOf,
  functionLabel,
  type Routes,
  touchedBy,
  withChanges,
} from '../cut/routes.js'
import { cutJson, describeCut } from './describe.js'
import { makeCut } from './make-cut.js'
import { type Survey, survey } from './plan.js'
import { layoutOfFacets } from './plan-storage.js'
import type { RehearsalOptions } from './rehearsal/rehearse.js'

/** What a cut did that putting its routes back does not undo. */
function leftBehind(undone: PastCut, before: Routes, known: KnownCode, declared: StorageDeclarations): string[] {
  const { number, init } = undone
  const arrived = broughtBy(undone)
  const [was, became] = [layoutOfFacets(facetsOf(before.values()), known), layoutOfFacets(arrived, known)]
  const { appended } = compareLayouts(was, became, declared)
  const unknown = arrived.filter(({ codeHash }) => !known.get(codeHash)?.layout).map(facetLabel)
  return [
    ...stepsOf(init).map(
      (step) => `the init ${facetLabel(step)} ran in it. What that wrote stays, and it will not run again.`,
    ),
    appended.length > 0 &&
      `it added ${appended.join(', ')}. What is stored there stays, and later builds must not give its place to other data.`,
    unknown.length > 0 && `the layout of ${unknown.join(', ')} is not known, so what it stored cannot be told.`,
  ].flatMap((why) => (why ? `Routing alone does not undo cut ${number}: ${why}` : []))
}

/** The cut that gives each selector that an earlier cut touched the route it had before. */
async function planRollback(connection: DiamondConnection, found: Survey, number: number): Promise<Cut> {
  const { build, known, live } = found
  const history = await live.history()
  const [before, undone] = [history[number - 2]?.routes, history[number - 1]]
  if (!undone) throw new StoaError(`There is no cut ${number}: the last is cut ${history.length}.`)
  if (!before) throw new StoaError('Cut 1 made the diamond, so there is nothing to go back to.')
  const touched = touchedBy(undone)
  if (touched.length === 0)
    throw new StoaError(`Cut ${number} changed no route, and what an init did cannot be rolled back.`)

  const moved = touched.filter(
    ({ selector }) => live.routes.get(selector)?.facet.address !== undone.routes.get(selector)?.facet.address,
  )
  if (moved.length > 0) {
    const isLater = (cut: PastCut): boolean =>
      cut.number > number && touchedBy(cut).some(({ selector }) => moved.some((route) => route.selector === selector))
    const later = history.filter(isLater).map((cut) => `cut ${cut.number}`)
    throw new StoaError(
      `Since cut ${number}, ${later.join(' and ')} changed ${moved.map(functionLabel).join(', ')} again.`,
      {
        hint: 'It may have been rolled back already. See `stoa upgrade history`, and roll back the latest first.',
      },
    )
  }
  const changes = changesBetween(undone.routes, before)
  const after = withChanges(live.routes, changes)
  refuseCut([
    ...essentialLosses((selector) => !after.has(selector)),
    ...(await removalFaults(connection, found, after)),
  ])
  const modules = moduleChanges(live.routes, after, known)
  const init = joinInits(build, [], modules.removed, live.routes)
  const warnings = [
    ...stalenessWarnings(live),
    ...leftBehind(undone, before, known, build.config.storage),
    ...(await partialRemovals(connection, found, after)),
  ]
  return { ...changes, live, init, modules, contracts: init ? [build.modulesInit] : [], warnings }
}

/** Rehearses the reverse of a cut, by default the latest, then sends or proposes it. */
export async function rollBack(asked: string | undefined, options: WriteOptions & RehearsalOptions): Promise<Result> {
  const wanted = asked === undefined ? undefined : parseCount(asked, 'The number of the cut')
  const writer = await openWriter(options)
  const found = await survey(writer)
  const number = wanted ?? found.live.cutCount
  const cut = await planRollback(writer, found, number)
  writer.say(describeCut(cut).join('\n'))
  for (const warning of cut.warnings) warn(warning)
  const json = { undoes: number, ...cutJson(cut) }
  const result = await makeCut(writer, { ...found, cut, title: `Roll back cut ${number}`, json }, options)
  const reminder = `Put diamond.json and the sources back as they were before cut ${number}, or the next plan makes it again.`
  return { ...result, text: `${result.text}\n${reminder}` }
}
