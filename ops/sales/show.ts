import { getStatus } from '../../sdk/access/get-access.js'
import { pinBlock } from '../../sdk/chain/read.js'
import { formatNumber, formatTime } from '../../sdk/format.js'
import { getProceeds, getSale, getUnsoldIds } from '../../sdk/sales/get-sale.js'
import { formatRanges, formatWei } from '../../sdk/sales/sale-words.js'
import { saleState } from '../../sdk/sales/timetable.js'
import type { Proceeds, Sale, SaleState } from '../../sdk/sales/types.js'
import { seasonState } from '../../sdk/seasons/season-state.js'
import { connect } from '../chain/connect.js'
import { findDiamond } from '../chain/diamond.js'
import { chainTime } from '../chain/time.js'
import type { ChainOptions } from '../cli/chain-options.js'
import { type Result, table } from '../cli/output.js'
import { seasonLabel } from '../seasons/labels.js'
import { findSellingSeason } from './find.js'
import { formatTimetable, timetableOf } from './timetable.js'

const OUTSIDE_A_STAGE = { upcoming: 'none is open now', 'sold-out': 'sold out', ended: 'the sale has ended' }

function stateRows(sale: Sale, { status, stage = 0, price, nextDrop, nextStage, left }: SaleState): string[][] {
  const cap = sale.maxSold === undefined ? '' : ` of ${formatNumber(sale.maxSold)}`
  return [
    ['Tokens', formatRanges(sale.ids)],
    ['Stage', status === 'open' ? `${stage + 1} of ${sale.stages.length}` : OUTSIDE_A_STAGE[status]],
    price !== undefined && ['Price', formatWei(price)],
    nextDrop && ['Next drop', `to ${formatWei(nextDrop.price)} at ${formatTime(nextDrop.at)}`],
    nextStage && ['Next stage', `from ${formatTime(nextStage.at)}, at ${formatWei(nextStage.price)}`],
    ['Sold', `${formatNumber(sale.sold)}${cap}${left === undefined ? '' : `, ${formatNumber(left)} left`}`],
  ].filter((row) => Array.isArray(row))
}

function payeeRows({ payees, credits }: Proceeds): string[][] {
  return [...new Set([...payees, ...credits].map(({ account }) => account))].map((account) => {
    const bps = payees.find((payee) => payee.account === account)?.bps
    const owed = credits.find((credit) => credit.account === account)?.amount ?? 0n
    return [account, bps ? `${bps / 100}%` : 'former payee', `owed ${formatWei(owed)}`]
  })
}

/** `stoa sale show` */
export async function showSale(which: string, options: ChainOptions): Promise<Result> {
  const connection = await findDiamond(await connect(options), options)
  const { client, diamond } = connection
  const season = await findSellingSeason(connection, which)
  const at = { diamond, seasonId: season.id, season: season.address, blockNumber: await pinBlock(client, {}) }
  const [sale, proceeds, { paused }, now] = await Promise.all([
    getSale(client, at),
    getProceeds(client, at),
    getStatus(client, at),
    chainTime(connection),
  ])
  const names = { seasonId: season.id, season: season.address }
  if (!sale || !proceeds) {
    const payees = proceeds ? `\nPayees:\n${table(payeeRows(proceeds), '  ')}` : ''
    return { json: { ...names, state: 'none', ...proceeds }, text: `Season ${season.id} has no sale.${payees}` }
  }

  const unsold = season.kind === 'ERC721' ? (await getUnsoldIds(client, { ...at, sale })).length : undefined
  const state = saleState(sale, { now, unsold })
  const minting = seasonState(season, { paused, now })
  const rows = [
    ...stateRows(sale, state),
    ['Raised', formatWei(proceeds.raised)],
    ['Paid out', formatWei(proceeds.paidOut)],
    ['Owed', formatWei(proceeds.owed)],
  ]
  const { status, ...prices } = state
  const timetable = timetableOf(sale.stages)
  const isHeldUp = status === 'open' && minting !== 'minting'
  return {
    json: { ...names, state: status, seasonState: minting, ...prices, ...sale, ...proceeds, timetable },
    text: [
      `The sale of ${seasonLabel(season)}`,
      table(rows, '  '),
      ...(isHeldUp ? [`Nothing can be bought, since the season is not minting: ${minting.replaceAll('-', ' ')}.`] : []),
      'Payees:',
      table(payeeRows(proceeds), '  '),
      ...formatTimetable(sale.stages),
    ].join('\n'),
  }
}
