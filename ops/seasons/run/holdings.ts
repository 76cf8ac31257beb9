import { formatCount } from '../../../sdk/format.js'
import { tokenUri } from '../../../sdk/metadata/ids.js'
import { getSeasons } from '../../../sdk/seasons/get-seasons.js'
import { getHoldings } from '../../../sdk/tokens/get-holdings.js'
import { openDiamond } from '../../chain/diamond.js'
import type { ChainOptions } from '../../cli/chain-options.js'
import { type Result, table } from '../../cli/output.js'
import type { ServerFlag } from '../../cli/server-options.js'
import { parseAddress } from '../../input/flag-values.js'
import { findSeason } from '../find.js'
import { holdingsFromServer } from './from-server.js'

/** `stoa holdings` */
export async function showHoldings(
  accountText: string,
  options: ChainOptions & ServerFlag & { season?: string },
): Promise<Result> {
  const account = parseAddress(accountText, 'The account')
  const connection = await openDiamond(options)
  const { client, diamond } = connection
  const only = options.season === undefined ? undefined : await findSeason(connection, options.season)
  const whose = { account, seasonId: only?.id }
  const held = options.server
    ? await holdingsFromServer(connection, options.server, whose)
    : await getHoldings(client, { diamond, ...whose })
  // Read after the holdings, so that each of their seasons is among these.
  const seasons = new Map((only ? [only] : await getSeasons(client, { diamond })).map((season) => [season.id, season]))
  const holdings = held.map((holding) => {
    const { name = '', baseUri = '' } = seasons.get(holding.seasonId) ?? {}
    return { ...holding, seasonName: name, uri: tokenUri(baseUri, holding.id) }
  })

  const total = `${account} holds ${formatCount(
    held.reduce((sum, { balance }) => sum + balance, 0),
    'token',
  )}.`
  const rows = holdings.map(({ seasonId, seasonName, id, balance, uri }) => [
    `${seasonId} ${seasonName}`,
    String(id),
    String(balance),
    uri,
  ])
  return {
    json: { account, holdings },
    text: rows.length > 0 ? `${table([['Season', 'Token', 'Balance', 'Metadata'], ...rows])}\n${total}` : total,
  }
}
