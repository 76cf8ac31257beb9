import type { Address } from 'viem'
import { readDiamond } from '../../../sdk/chain/read.js'
import { formatCount, formatNumber, formatTime } from '../../../sdk/format.js'
import { isOnchain } from '../../../sdk/modules/onchain/location.js'
import { getSeasons } from '../../../sdk/seasons/get-seasons.js'
import { type SeasonState, seasonState } from '../../../sdk/seasons/season-state.js'
import { formatKind, formatRoyalty, formatTokens } from '../../../sdk/seasons/season-words.js'
import type { Season } from '../../../sdk/types.js'
import { type DiamondConnection, openDiamond } from '../../chain/diamond.js'
import { chainTime } from '../../chain/time.js'
import type { ChainOptions } from '../../cli/chain-options.js'
import { type Result, table } from '../../cli/output.js'
import { findSeason } from '../find.js'

type WithState = Season & { state: SeasonState; storage?: 'onchain'; minter?: Address | null }

async function stateReader(connection: DiamondConnection): Promise<(season: Season) => WithState> {
  const [paused, now] = await Promise.all([
    readDiamond(connection.client, connection, 'paused', []),
    chainTime(connection),
  ])
  return (season) => ({
    ...season,
    state: seasonState(season, { paused, now }),
    ...(isOnchain(season.baseUri) && { storage: 'onchain' as const }),
    ...(season.kind === 'ERC721Mirror' && { minter: season.signer ?? null }),
  })
}

const KINDS = { ERC1155: 'erc1155', ERC721: 'erc721', ERC721Editions: 'erc721 editions', ERC721Mirror: 'mirror' }

function stateInWords({ current, state, kind, signer }: WithState): string {
  if (kind === 'ERC721Mirror') return signer ? 'has a minter' : 'has no minter'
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
    KINDS[season.kind],
    ...(season.kind === 'ERC721Mirror' ? ['any', 'minter'] : [formatNumber(season.tokenCount), season.rule]),
    stateInWords(season),
  ])
  return { json: { seasons }, text: table([['Id', 'Name', 'Address', 'Kind', 'Tokens', 'Rule', 'State'], ...rows]) }
}

function mirrorRows({ symbol, signer, royalty }: Season): string[][] {
  return [
    ['Symbol', symbol],
    ['Minter', signer ?? 'none'],
    ['Royalty', formatRoyalty(royalty)],
  ]
}

function levelsInWords({ frozen, signer, kind }: Season): string {
  if (frozen) return 'stopped for good'
  if (!signer) return 'stay at 1, since only the voucher rule has a signer'
  return `raised by the signer, ${kind === 'ERC1155' ? 'for all holders of an id' : 'for each token'}`
}

function seasonRows(season: WithState): (string | number | undefined)[][] {
  const { opens, closes, royalty, sets } = season
  return [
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
    ['Levels', season.storage && levelsInWords(season)],
    ['Rule', season.rule],
    ['Signer', season.signer],
    ['Allowlist root', season.allowlistRoot],
    ['Opens', opens && formatTime(opens)],
    ['Closes', closes && formatTime(closes)],
    ['Transferable', season.transferable ? 'yes' : 'no'],
    ['Royalty', formatRoyalty(royalty)],
  ]
}

/** `stoa season show` */
export async function showSeason(which: string | undefined, options: ChainOptions): Promise<Result> {
  const connection = await openDiamond(options)
  const season = (await stateReader(connection))(await findSeason(connection, which))
  const rows = [
    ['Address', season.address],
    ['Kind', formatKind(season.kind)],
    ...(season.kind === 'ERC721Mirror' ? mirrorRows(season) : seasonRows(season)),
  ].filter((row): row is string[] => Boolean(row[1]))
  return { json: season, text: `Season ${season.id}: ${season.name}\n${table(rows, '  ')}` }
}
