import type { UseQueryResult } from '@tanstack/react-query'
import { getBlock } from 'viem/actions'
import {
  getSale,
  getUnsoldIds,
  type Sale,
  type SaleStage,
  type SaleState,
  type Season,
  saleState,
} from '../../../sdk/index.js'
import { useChain, useOverview } from '../data/chain.js'
import { describeState } from '../data/season-words.js'

const SALE_REFRESH_MS = 3000
const UNSOLD_REFRESH_MS = 60_000

/** A sale as of the latest block, whose time is `now`. The device's clock has no say in a price. */
export type TimedSale = Sale & { now: number; blockNumber: bigint }

/** The current season's sale, or null once its last stage has closed. No other season can sell, so none is asked. */
export function useSale({ id: seasonId, current }: Season): UseQueryResult<TimedSale | null> {
  const canSell = useOverview().data?.modules.includes('sales') === true && current
  return useChain(
    ['sale', seasonId, canSell],
    async (client, on) => {
      if (!canSell) return null
      const { number: blockNumber, timestamp } = await getBlock(client)
      const sale = await getSale(client, { ...on, seasonId, blockNumber })
      return sale?.stages.some(({ closes }) => closes > timestamp)
        ? { ...sale, now: Number(timestamp), blockNumber }
        : null
    },
    (sale) => (sale ? SALE_REFRESH_MS : undefined),
  )
}

/** What can be bought now. */
export interface Offer extends SaleState {
  sale: TimedSale
  /** The stage that runs now. */
  running: SaleStage | undefined
  /** Why the season takes no mints, and so no purchases. */
  stopped: string | undefined
}

export function useOffer(season: Season): Offer | undefined {
  const sale = useSale(season).data
  const overview = useOverview().data
  const unique = sale && season.kind === 'ERC721' ? sale : undefined
  // Purchases leave this sum as it is, so only other mints make it old.
  const unsoldAndSold = useChain(
    ['stock', season.id, unique?.ids],
    unique &&
      (async (client) => {
        const { blockNumber, sold } = unique
        return sold + (await getUnsoldIds(client, { season: season.address, sale: unique, blockNumber })).length
      }),
    UNSOLD_REFRESH_MS,
  ).data
  if (!sale || !overview) return undefined
  const { now } = sale
  const unsold = unsoldAndSold === undefined ? undefined : Math.max(unsoldAndSold - sale.sold, 0)
  const state = saleState(sale, { now, unsold })
  const fresh = overview.seasons.find(({ id }) => id === season.id) ?? season
  const { minting, sentence } = describeState(fresh, { paused: overview.paused, now })
  return { ...state, sale, running: sale.stages[state.stage ?? -1], stopped: minting ? undefined : sentence }
}
