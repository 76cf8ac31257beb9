import { resolve } from 'node:path'
import { formatCount } from '../../../sdk/format.js'
import { openDiamond } from '../../chain/diamond.js'
import { recordPath } from '../../chain/record.js'
import type { ChainOptions } from '../../cli/chain-options.js'
import { type Result, table, warn } from '../../cli/output.js'
import { parseSeconds } from '../../input/flag-values.js'
import { exportedRoutes } from '../cut/exported.js'
import { targetRoutes } from '../cut/plan-routes.js'
import {
  byFacet,
  changesBetween,
  facetLabel,
  functionLabel,
  type Route,
  type Routes,
  touchedBy,
} from '../cut/routes.js'
import { describeFacet, routeJson } from './describe.js'
import { findContracts, writeExplorerInputs } from './explorer/inputs.js'
import { type ExplorerOptions, openExplorer } from './explorer/open.js'
import { publish } from './explorer/publish.js'
import { reportPublished } from './explorer/report.js'
import { updateRecords } from './make-cut.js'
import { type Survey, survey } from './plan.js'

/** A way in which the diamond is not the build. */
interface Difference {
  kind: 'other-code' | 'not-in-build' | 'not-routed' | 'not-in-events' | 'init-not-run'
  message: string
  route?: Route
}

async function findDifferences({ build, live }: Survey, target: Routes): Promise<Difference[]> {
  const differences: Difference[] = []
  const add = (kind: Difference['kind'], route: Route, fact: string): void =>
    void differences.push({ kind, route, message: `${functionLabel(route)} ${fact}.` })
  for (const route of live.routes.values()) {
    const wanted = target.get(route.selector)
    const runs = `runs ${describeFacet(route.facet)}`
    if (!wanted) add('not-in-build', route, `${runs}, and the build does not route it`)
    else if (wanted.facet.codeHash !== route.facet.codeHash) {
      add(
        'other-code',
        { ...route, signature: wanted.signature },
        `${runs}, not this build's ${facetLabel(wanted.facet)}`,
      )
    }
  }
  for (const route of changesBetween(live.routes, target).add)
    add('not-routed', route, 'is in the build, and is not routed')
  // The loupe is a facet too, so its word is checked against the events.
  const logged = (await live.history()).at(-1)?.routes ?? new Map()
  for (const route of touchedBy(changesBetween(logged, live.routes))) {
    add('not-in-events', route, 'has one route by the loupe, and another by the DiamondCut events')
  }
  if (build.init && !(await live.initHasRun(build.init.codeHash))) {
    differences.push({ kind: 'init-not-run', message: `The init ${build.init.name} has not run.` })
  }
  return differences
}

/** The flags of `upgrade verify`. */
export interface VerifyOptions extends ChainOptions, ExplorerOptions {
  out?: string | undefined
  /** Seconds to wait for the explorer. */
  timeout?: string | undefined
}

/** Compares each live selector's code with the build, refreshes the records, and writes or submits the sources. */
export async function verifyUpgrade(options: VerifyOptions): Promise<Result> {
  const waitMs = parseSeconds(options.timeout ?? '300', '--timeout')
  const connection = await openDiamond(options)
  const explorer = openExplorer(options, connection)
  const found = await survey(connection)
  const { build, known, live } = found
  const target = targetRoutes(await exportedRoutes(connection, build, known), build.config)
  const differences = await findDifferences(found, target)
  const matching = [...live.routes.values()].filter(({ selector }) =>
    differences.every(({ route }) => route?.selector !== selector),
  )

  await updateRecords(connection, found)
  const out = resolve(connection.cwd, options.out ?? recordPath(connection, 'sources').replace(/\.json$/, ''))
  const contracts = await findContracts(connection, found)
  const written = writeExplorerInputs(contracts, out)
  for (const name of ['Diamond', 'SeasonCollection']) {
    if (contracts.some((contract) => contract.name === name && contract.submission)) continue
    warn(`The code of ${name}, which no cut replaces, is not this build's. Verify it with the build that deployed it.`)
  }

  const published = explorer && reportPublished(explorer, await publish(explorer, contracts, { waitMs }))

  const rows = byFacet(matching).map(({ facet, routes }) => [
    facet.name ?? '(by address)',
    facet.address,
    formatCount(routes.length, 'function'),
  ])
  const verified = differences.length === 0
  return {
    failed: !verified || published?.failed,
    json: {
      verified,
      matching: matching.map(routeJson),
      differences: differences.map(({ route, ...difference }) => ({ ...difference, ...(route && routeJson(route)) })),
      out,
      explorer: published?.json,
    },
    text: [
      `${matching.length} of ${formatCount(live.routes.size, 'live function')} run this build's code:`,
      table(rows, '  '),
      ...(verified ? [] : ['The diamond is not this build:', ...differences.map(({ message }) => `  ${message}`)]),
      `Wrote the standard JSON of ${formatCount(written, 'contract')} to ${out}.`,
      ...(published ? [published.text] : []),
    ].join('\n'),
  }
}
