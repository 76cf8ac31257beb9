import { readDiamond } from '../../../sdk/chain/read.js'
import { formatCount, formatNumber, formatTime } from '../../../sdk/format.js'
import { getSeasons } from '../../../sdk/seasons/get-seasons.js'
import { type SeasonState, seasonState } from '../../../sdk/seasons/season-state.js'
import { formatRoyalty, formatTokens } from '../../../sdk/seasons/season-words.js'
import type { Season } from '../../../sdk/types.js'
import { type DiamondConnection, openDiamond } from '../../chain/diamond.js'
import { chainTime } from '../../chain/time.js'
import type { ChainOptions } from '../../cli/chain-options.js'
import { type Result, table } from '../../cli/output.js'
import { findSeason } from '../find.js'

type WithState = Season & { state: SeasonState }

async function stateReader(connection: DiamondConnection): Promise<(season: Season) => WithState> {
  const [paused, now] = await Promise.all([
    readDiamond(connection.client, connection, 'paused', []),
    chainTime(connection),
  ])
  return (season) => ({ ...season, state: seasonState(season, { paused, now }) })
}

function stateInWords({ current, state }: WithState): string {
  return `${current ? 'current, ' : ''}${state.replaceAll('-', ' ')}`
}

/** `stoa season list` */
export async function listSeasons(options: ChainOptions): Promise<Result> {
  const connection = await openDiamond(options)
  const seasons = (await getSeasons(connection.client, connection)).map(await stateReader(connection))
  if (seasons.length === 0)
    return { json: { seasons }, text: 'No season has been created yet. Run `stoa season create FOLDER`.' }
  const rows = seasons.map((season) => [
    String(season.id),
    season.name,
    season.address,
    formatNumber(season.tokenCount),
    season.rule,
    stateInWords(season),
  ])
  return { json: { seasons }, text: table([['Id', 'Name', 'Address', 'Tokens', 'Rule', 'State'], ...rows]) }
}

/** `stoa season show` */
export async function showSeason(which: string | undefined, options: ChainOptions): Promise<Result> {
  const connection = await openDiamond(options)
  const season = (await stateReader(connection))(await findSeason(connection, which))
  const { opens, closes, royalty, sets } = season
  const rows = [
    ['Address', season.address],
    ['State', stateInWords(season)],
    ['Symbol', season.symbol],
    ['Tokens', formatTokens(season)],
    [
      'Sets',
      sets.length === 0
        ? 'none'
        : `${formatCount(sets.length, 'set')}: ${sets.map(({ from, to }) => `${from}-${to}`).join(', ')}`,
    ],
    ['Metadata', `${season.baseUri}${season.frozen ? ' (frozen)' : ''}`],
    ['Rule', season.rule],
    ['Signer', season.signer],
    ['Allowlist root', season.allowlistRoot],
    ['Opens', opens && formatTime(opens)],
    ['Closes', closes && formatTime(closes)],
    ['Transferable', season.transferable ? 'yes' : 'no'],
    ['Royalty', formatRoyalty(royalty)],
  ].filter((row): row is string[] => Boolean(row[1]))
  return { json: season, text: `Season ${season.id}: ${season.name}\n${table(rows, '  ')}` }
}
