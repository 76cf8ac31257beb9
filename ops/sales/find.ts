import { requireModules } from '../../sdk/modules/live.js'
import type { Season } from '../../sdk/types.js'
import type { DiamondConnection } from '../chain/diamond.js'
import { findSeason } from '../seasons/find.js'
import { notMirror } from '../seasons/not-mirror.js'

/** The season that a person named, on a diamond that has the module. */
export async function findSellingSeason(connection: DiamondConnection, text?: string): Promise<Season> {
  await requireModules(connection.client, { diamond: connection.diamond, modules: ['sales'], subject: 'A sale' })
  return notMirror(await findSeason(connection, text), 'mint')
}
