import { readDiamond } from '../../sdk/chain/read.js'
import { StoaError } from '../../sdk/errors.js'
import { getCurrentSeason, getSeason } from '../../sdk/seasons/get-seasons.js'
import type { Season } from '../../sdk/types.js'
import type { DiamondConnection } from '../chain/diamond.js'
import { parseAddress } from '../input/flag-values.js'

const LIST_HINT = '`stoa season list` shows them.'

async function idOf(connection: DiamondConnection, text: string): Promise<number> {
  if (/^\d{1,15}$/.test(text)) return Number(text)
  if (!/^0x/i.test(text)) {
    throw new StoaError(`A season is named by its id, its address or "current", not ${JSON.stringify(text)}.`, {
      hint: LIST_HINT,
    })
  }
  const address = parseAddress(text, 'The season')
  const id = await readDiamond(connection.client, connection, 'seasonIdOf', [address])
  if (id === 0n)
    throw new StoaError(`${address} is not a season of the diamond ${connection.diamond}.`, { hint: LIST_HINT })
  return Number(id)
}

/** The season that a person named by id, by address, or as `current`. */
export async function findSeason(connection: DiamondConnection, text = 'current'): Promise<Season> {
  const { client, diamond } = connection
  if (text.trim().toLowerCase() !== 'current')
    return getSeason(client, { diamond, seasonId: await idOf(connection, text.trim()) })
  const season = await getCurrentSeason(client, { diamond })
  if (season) return season
  throw new StoaError('No season has been created yet.', { hint: 'Run `stoa season create FOLDER`.' })
}
