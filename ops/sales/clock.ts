import { explained } from '../../sdk/chain/contract-error.js'
import { StoaError } from '../../sdk/errors.js'
import { formatTime } from '../../sdk/format.js'
import { saleState } from '../../sdk/sales/timetable.js'
import type { Sale } from '../../sdk/sales/types.js'
import type { Connection } from '../chain/connect.js'
import { chainTime } from '../chain/time.js'

/**
 * The time at which a purchase is priced and simulated: the last block's. A local chain makes no block while it is
 * idle, so it is given one if the sale has moved on since.
 */
export async function purchaseTime(connection: Connection, sale: Sale): Promise<number> {
  const { client, local } = connection
  const timeOf = async (blockTag: 'latest' | 'pending'): Promise<number> =>
    Number((await explained(client.getBlock({ blockTag }))).timestamp)
  const last = await timeOf('latest')
  const then = saleState(sale, { now: last })
  const now = saleState(sale, { now: local ? await timeOf('pending') : await chainTime(connection) })
  if (local && (then.stage !== now.stage || then.price !== now.price)) {
    await explained(client.request({ method: 'evm_mine' } as never))
    return timeOf('latest')
  }
  if (then.stage === now.stage || now.stage === undefined) return last
  throw new StoaError(`Stage ${now.stage + 1} has opened by this machine's clock, but no block has come since.`, {
    hint: `The last is of ${formatTime(last)}. Try again after the next.`,
  })
}
