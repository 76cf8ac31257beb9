// What a diamond must know of other teams' facets before it routes to them.
import { type Address, type Hex, toFunctionSelector } from 'viem'
import { explained } from '../../../sdk/chain/contract-error.js'
import type { Connection } from '../../chain/connect.js'
import type { KnownCode } from '../compile/known-code.js'
import type { Build } from '../compile/load-build.js'
import { reachesStorage, readsCaller } from '../compile/opcodes.js'
import { refuseFaults, sourcelessFault, unvouched } from '../compile/storage/faults.js'
import { byFacet, type Facet, facetLabel, facetsOf, functionLabel, type Route } from './routes.js'

type Reader = Pick<Connection, 'client'>

/** The code at an address. */
export async function codeAt({ client }: Reader, address: Address): Promise<Hex> {
  return (await explained(client.getCode({ address }))) ?? '0x'
}

/** Refuses to route to a facet that is listed by address, if its code reaches storage of which nothing is known. */
export async function refuseSourceless(
  connection: Reader,
  { build, known }: { build: Build; known: KnownCode },
  arriving: readonly Route[],
): Promise<void> {
  const isUnknown = ({ address, codeHash }: Facet): boolean =>
    build.deployedFacets.includes(address) && !known.get(codeHash)?.layout
  const faults = await Promise.all(
    facetsOf(arriving)
      .filter(isUnknown)
      .map(async ({ address }) =>
        reachesStorage(await codeAt(connection, address)) ? [sourcelessFault(address, address, build.folder)] : [],
      ),
  )
  refuseFaults(unvouched(faults.flat(), build.config.storage.vouched))
}

/**
 * The routes whose code can change state by who `msg.sender` is, and knows nothing of seasons. Without a source,
 * that is taken to be so of any code that reads `msg.sender`.
 */
export async function blindRoutes(connection: Reader, build: Build, all: Iterable<Route>): Promise<Route[]> {
  const found = byFacet(all).map(async ({ facet, routes }) => {
    const { abi = [], compiled, artifact } = build.facets.find(({ codeHash }) => codeHash === facet.codeHash) ?? {}
    const views = abi.flatMap((item) =>
      item.type === 'function' && ['view', 'pure'].includes(item.stateMutability) ? toFunctionSelector(item) : [],
    )
    const writing = routes.filter(({ selector }) => !views.includes(selector))
    if (compiled) return writing.filter(({ selector }) => compiled.blindToSeasons.includes(selector))
    if (!artifact && !build.deployedFacets.includes(facet.address)) return []
    return readsCaller(artifact?.deployedBytecode ?? (await codeAt(connection, facet.address))) ? writing : []
  })
  return (await Promise.all(found)).flat()
}

/** A warning for each facet among the routes that would take a season for its caller. */
export async function seasonWarnings(connection: Reader, build: Build, arriving: readonly Route[]): Promise<string[]> {
  return byFacet(await blindRoutes(connection, build, arriving)).map(({ facet, routes }) => {
    const hasSource = build.facets.some(({ codeHash, compiled }) => compiled && codeHash === facet.codeHash)
    const knows = hasSource ? 'knows nothing of seasons' : 'may know nothing of seasons'
    return `${facetLabel(facet)} ${knows}, and anyone can call ${routes.map(functionLabel).join(', ')} through one. msg.sender is then the season, so whatever a season is given or offered there is anyone's. To refuse such calls, start with LibAccess.enforceNotSeason(msg.sender).`
  })
}
