import { setTimeout } from 'node:timers/promises'
import { getCurrentSeason } from '../../../sdk/seasons/get-seasons.js'
import type { Season } from '../../../sdk/types.js'
import type { Context } from '../../context.js'

/** A stream of requests costs the node one read in this time. */
const FRESH_MS = 250
/** A request waits this long for the node, and then goes by what was last seen. */
const PATIENCE_MS = 3000

/** Gives the current season as of a moment ago, or as it was last seen while the node is down. */
export async function watchCurrentSeason({ chain }: Context): Promise<() => Promise<Season | undefined>> {
  let season = await getCurrentSeason(chain.client, chain)
  let readAt = Date.now()
  let reading: Promise<unknown> | undefined
  let isDown = false

  async function read(): Promise<void> {
    try {
      season = await getCurrentSeason(chain.client, chain)
      isDown = false
    } catch {
      // The sender reports it.
      isDown = true
    }
    readAt = Date.now()
    reading = undefined
  }

  return async () => {
    if (Date.now() - readAt > FRESH_MS) reading ??= Promise.race([read(), setTimeout(PATIENCE_MS, 0, { ref: false })])
    if (!isDown) await reading
    return season
  }
}
