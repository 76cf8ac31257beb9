import { isAddressEqual } from 'viem'
import { ContractError } from '../../sdk/chain/contract-error.js'
import { StoaError } from '../../sdk/errors.js'
import { formatNumber } from '../../sdk/format.js'
import { getProceeds, getSale } from '../../sdk/sales/get-sale.js'
import { endSale, setSale } from '../../sdk/sales/run-sale.js'
import { formatRanges, payeeLines } from '../../sdk/sales/sale-words.js'
import type { Payee, Sale } from '../../sdk/sales/types.js'
import type { Season } from '../../sdk/types.js'
import { openWriter, resultOf, unchanged, write } from '../chain/change/write.js'
import { chainTime } from '../chain/time.js'
import type { WriteOptions } from '../cli/chain-options.js'
import { type Result, warn } from '../cli/output.js'
import { seasonLabel } from '../seasons/labels.js'
import { payeeCautions, replacementCautions, seasonCautions } from './cautions.js'
import { findSellingSeason } from './find.js'
import { readSaleFile, type SaleFile } from './sale-file.js'
import { formatTimetable, timetableOf } from './timetable.js'

const shares = (payees: readonly Payee[]): string => payeeLines(payees).sort().join()

function checkAgainst(season: Season, file: SaleFile, sold: number, hasPayees: boolean): void {
  const { ids, maxSold = Infinity } = file.terms
  if (season.rule === 'open') {
    throw new StoaError(
      `Season ${season.id} has the open rule, where anyone mints for free, so it cannot have a sale.`,
      {
        hint: 'Sell in a season with the voucher rule or the allowlist rule.',
      },
    )
  }
  if (season.closed) throw new StoaError(`Season ${season.id} is closed for good.`)
  file.check((refuse) => {
    if (ids.some(({ from, to }) => from < season.firstId || to > season.lastId)) {
      refuse(['ids'], `has tokens that the season lacks. Its ids run from ${season.firstId} to ${season.lastId}.`)
    }
    if (maxSold < sold) refuse(['maxSold'], `counts all that the season sells, and it has sold ${sold} already.`)
    if (!file.payees && !hasPayees) refuse(['payees'], 'is missing, and the season has none yet.')
  })
}

function describe(season: Season, { terms }: SaleFile, old: Sale | undefined, payees: string[]): string {
  const cap = terms.maxSold === undefined ? 'with no cap' : `at most ${formatNumber(terms.maxSold)} in all`
  const sold = old?.sold ? `, of which ${formatNumber(old.sold)} sold so far` : ''
  return [
    `${old?.stages.length ? 'Replace' : 'Set'} the sale of ${seasonLabel(season)}.`,
    `Tokens ${formatRanges(terms.ids)}, ${cap}${sold}. An account gets each token once.`,
    ...formatTimetable(terms.stages),
    ...payees,
  ].join('\n')
}

/** `stoa sale set` */
export async function runSaleSet(
  which: string,
  path: string,
  options: WriteOptions & { encoding?: string },
): Promise<Result> {
  const file = await readSaleFile(path, options.encoding)
  const { terms } = file
  const writer = await openWriter(options)
  const season = await findSellingSeason(writer, which)
  const at = { diamond: writer.diamond, seasonId: season.id }
  const [old, proceeds, now] = await Promise.all([
    getSale(writer.client, at),
    getProceeds(writer.client, at),
    chainTime(writer),
  ])
  checkAgainst(season, file, old?.sold ?? 0, proceeds !== undefined)

  const payees = file.payees ?? proceeds?.payees ?? []
  // Payees that stay as they are need no owner, so an operator can use the same file.
  const newPayees = shares(payees) === shares(proceeds?.payees ?? []) ? undefined : payees
  const call = setSale.call({ ...at, terms, payees: newPayees })
  const json = { seasonId: season.id, season: season.address, ...terms, payees, timetable: timetableOf(terms.stages) }
  const shown = [
    newPayees ? 'Payees, from now on:' : 'Payees, as before:',
    ...payeeLines(payees).map((it) => `  ${it}`),
  ]
  if (old && call.data === setSale.call({ ...at, terms: old }).data) {
    return unchanged(json, [`Season ${season.id} has this sale already.`, ...formatTimetable(terms.stages)].join('\n'))
  }

  const cautions = [...seasonCautions(season, terms, now), ...replacementCautions(old, terms, now)]
  for (const caution of [...cautions, ...(await payeeCautions(writer, newPayees ?? []))]) warn(caution)
  const outcome = await write(writer, { summary: describe(season, file, old, shown), calls: [call] }).catch(
    (error: unknown) => {
      if (!(error instanceof ContractError)) throw error
      if (error.errorName === 'NotOwner') error.message = `${path} changes the payees. ${error.message}`
      if (error.errorName === 'InvalidPayee') {
        const index = payees.findIndex(({ account }) => isAddressEqual(account, error.args[0] as Payee['account']))
        file.check((refuse) => refuse(['payees', index, 'account'], 'is the diamond or a season, which take no ether.'))
      }
      throw error
    },
  )
  const lists = [...new Set(file.lists)].flatMap((list) =>
    list ? `Buyers get their proofs from ${list}. For the app, build it with \`stoa allowlist build --sale\`.` : [],
  )
  return resultOf(outcome, json, [`Set the sale of ${seasonLabel(season)}.`, ...lists].join('\n'))
}

/** `stoa sale end` */
export async function runSaleEnd(which: string, options: WriteOptions): Promise<Result> {
  const writer = await openWriter(options)
  const season = await findSellingSeason(writer, which)
  const at = { diamond: writer.diamond, seasonId: season.id }
  const json = { seasonId: season.id, season: season.address }
  if (!(await getSale(writer.client, at))?.stages.length) return unchanged(json, `Season ${season.id} has no sale.`)
  const what = `the sale of ${seasonLabel(season)}. Its counts and its proceeds stay.`
  return resultOf(await write(writer, { summary: `End ${what}`, calls: [endSale.call(at)] }), json, `Ended ${what}`)
}
