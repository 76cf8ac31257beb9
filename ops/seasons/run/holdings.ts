import type { Client } from 'viem'
import { unlessRefused } from '../../../sdk/chain/logs/checks.js'
import { formatCount, quote } from '../../../sdk/format.js'
import { mapInParallel } from '../../../sdk/in-parallel.js'
import { tokenUri } from '../../../sdk/metadata/ids.js'
import { isOnchain } from '../../../sdk/modules/onchain/location.js'
import { getSeasons } from '../../../sdk/seasons/get-seasons.js'
import { getHoldings, getTokenURI, type Holding } from '../../../sdk/tokens/get-holdings.js'
import { artworkOf, tokenIdOf } from '../../../sdk/tokens/token-id.js'
import type { Season } from '../../../sdk/types.js'
import { openDiamond } from '../../chain/diamond.js'
import type { ChainOptions } from '../../cli/chain-options.js'
import { type Result, table } from '../../cli/output.js'
import type { ServerFlag } from '../../cli/server-options.js'
import { parseAddress } from '../../input/flag-values.js'
import { findSeason } from '../find.js'
import { holdingsFromServer } from './from-server.js'
import { withExactId } from './token-ids.js'

const READS_AT_ONCE = 8

/** Null where the season refuses, as for a token that was burnt since it was listed. */
async function uriOf(client: Client, holding: Holding, season: Season | undefined): Promise<string | null> {
  const isOwn = season?.kind === 'ERC721Mirror' || isOnchain(season?.baseUri ?? '')
  if (!isOwn) return tokenUri(season?.baseUri ?? '', artworkOf(holding))
  return (await unlessRefused(getTokenURI(client, { season: holding.season, id: tokenIdOf(holding) }))) ?? null
}

/** A mirror's URI is a stranger's text, of any length. */
function shortened(uri: string): string {
  return /^[!-~]{1,200}$/.test(uri) ? uri : quote(uri)
}

/** `stoa holdings` */
export async function showHoldings(
  accountText: string,
  options: ChainOptions & ServerFlag & { season?: string; json?: boolean },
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
  const holdings = await mapInParallel(held, READS_AT_ONCE, async (holding) => {
    const season = seasons.get(holding.seasonId)
    // Art on chain is a heavy read, and the text does not show it.
    const uri = !options.json && isOnchain(season?.baseUri ?? '') ? null : await uriOf(client, holding, season)
    return { ...withExactId(holding), seasonName: season?.name ?? '', uri }
  })

  const total = `${account} holds ${formatCount(
    held.reduce((sum, { balance }) => sum + balance, 0),
    'token',
  )}.`
  const rows = holdings.map(({ seasonId, seasonName, id, originalId, balance, uri }) => [
    `${seasonId} ${seasonName}`,
    originalId === undefined ? String(id) : `${id} (artwork ${originalId})`,
    String(balance),
    isOnchain(seasons.get(seasonId)?.baseUri ?? '') ? 'on chain' : shortened(uri ?? 'unreadable'),
  ])
  return {
    json: { account, holdings },
    text: rows.length > 0 ? `${table([['Season', 'Token', 'Balance', 'Metadata'], ...rows])}\n${total}` : total,
  }
}
