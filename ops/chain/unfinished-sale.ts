import { explained } from '../../sdk/chain/contract-error.js'
import { getSale } from '../../sdk/sales/get-sale.js'
import type { DiamondConnection } from './diamond.js'

/** Whether a season's sale has a stage that is running, or is still to come. */
export async function hasUnfinishedSale(
  { client, diamond, blockNumber }: Pick<DiamondConnection, 'client' | 'diamond'> & { blockNumber?: bigint },
  seasonId: number,
): Promise<boolean> {
  const closes = (await getSale(client, { diamond, seasonId, blockNumber }))?.stages.at(-1)?.closes
  if (closes === undefined) return false
  const { timestamp } = await explained(client.getBlock(blockNumber === undefined ? {} : { blockNumber }))
  return closes > timestamp
}
