import { explained } from '../../sdk/chain/contract-error.js'
import type { Connection } from './connect.js'

/** The time that a transaction sent now would see, at the earliest. An idle chain's last block can be old. */
export async function chainTime({ client }: Connection): Promise<number> {
  const { timestamp } = await explained(client.getBlock())
  return Math.max(Number(timestamp), Math.floor(Date.now() / 1000))
}
