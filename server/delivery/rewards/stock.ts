import { Memo } from '../../../sdk/memo.js'
import { getUnmintedIds } from '../../../sdk/modules/erc721.js'
import { getSale } from '../../../sdk/sales/get-sale.js'
import { isOffered } from '../../../sdk/sales/timetable.js'
import type { Season, TokenSet } from '../../../sdk/types.js'
import type { Context } from '../../context.js'
import { HttpProblem } from '../../http/problem.js'
import { FRESH_MS, lastSeen } from '../last-seen.js'

/** What on the chain keeps a token that is one of a kind from being promised. */
export type Bar = (id: number) => 'minted' | 'on-sale' | undefined

/** The {@link Bar} of the ids in these ranges. */
export type ReadBar = (season: Season, ranges: readonly TokenSet[]) => Promise<Bar>

/** The ids that the contract looks at in one call. */
const PAGE = 1000
const pageOf = (id: number): number => Math.floor(id / PAGE)

/** While the node is down it goes by what it last saw. It needs one sight of the sale, since the sender finds only mints. */
export function watchStock({ chain: { client, diamond } }: Context): ReadBar {
  const seasons = new Memo<(ranges: readonly TokenSet[]) => Promise<Bar>>({ size: 4 })

  function watch({ id: seasonId, address, firstId, lastId }: Season): (ranges: readonly TokenSet[]) => Promise<Bar> {
    const count = pageOf(lastId) + 1
    const pages = Array.from({ length: count }, (_, page) => {
      const range = { from: Math.max(page * PAGE, firstId), to: Math.min((page + 1) * PAGE - 1, lastId) }
      const read = async (): Promise<Set<number>> =>
        new Set(await getUnmintedIds(client, { season: address, ...range }))
      // So that a large season costs the node no more.
      return lastSeen(read, { freshMs: FRESH_MS * count })
    })
    const readSale = lastSeen(async () => (await getSale(client, { diamond, seasonId })) ?? null)

    return async (ranges) => {
      const isAsked = (page: number): boolean =>
        ranges.some(({ from, to }) => pageOf(from) <= page && page <= pageOf(to))
      const [sale, ...unminted] = await Promise.all([
        readSale(),
        ...pages.map((read, page) => (isAsked(page) ? read() : undefined)),
      ])
      if (sale === undefined) throw new HttpProblem(503, 'chain-unavailable', 'The chain cannot be read just now.')
      const selling = sale?.stages.some(({ closes }) => closes * 1000 > Date.now()) ? sale : undefined
      return (id) => {
        if (unminted[pageOf(id)]?.has(id) === false) return 'minted'
        return selling && isOffered(selling, id) ? 'on-sale' : undefined
      }
    }
  }

  return async (season, ranges) => (await seasons.get(season.address, async () => watch(season)))(ranges)
}
