import type { Address, Hex } from 'viem'
import { explained } from '../../sdk/chain/contract-error.js'
import { StoaError } from '../../sdk/errors.js'
import { formatCount, formatTime } from '../../sdk/format.js'
import { getAllowlistProofs } from '../../sdk/mint/allowlist.js'
import { buy, buyNext, purchaseIn } from '../../sdk/sales/buy.js'
import { getSale } from '../../sdk/sales/get-sale.js'
import { formatRanges, formatWei } from '../../sdk/sales/sale-words.js'
import { saleState } from '../../sdk/sales/timetable.js'
import type { Sale, SaleStage } from '../../sdk/sales/types.js'
import type { Season } from '../../sdk/types.js'
import { openWriter, resultOf, write } from '../chain/change/write.js'
import type { ChainOptions, SendOptions } from '../cli/chain-options.js'
import { note, type Result } from '../cli/output.js'
import { parsePrice } from '../input/ether.js'
import { parseCount } from '../input/flag-values.js'
import { parseIds } from '../input/ids.js'
import { readAllowlist } from '../input/mint-files.js'
import { seasonLabel, tokensLabel } from '../seasons/labels.js'
import { purchaseTime } from './clock.js'
import { findSellingSeason } from './find.js'

/** The flags of `stoa buy`. */
export interface BuyFlags extends ChainOptions, SendOptions {
  season?: string
  count?: string
  allowlist?: string
  encoding?: string
  maxPrice?: string
}

function openStage(season: Season, sale: Sale, now: number): { stage: SaleStage; price: bigint } {
  const { status, stage: index = -1, price = 0n, nextStage } = saleState(sale, { now })
  const stage = sale.stages[index]
  if (stage) return { stage, price }
  const next = nextStage ? `is not open now. Its next stage opens at ${formatTime(nextStage.at)}` : 'has ended'
  throw new StoaError(`The sale of season ${season.id} ${status === 'sold-out' ? 'is sold out' : next}.`)
}

async function proofFor(account: Address, { allowlistRoot }: SaleStage, flags: BuyFlags): Promise<readonly Hex[]> {
  const { allowlist: file, encoding } = flags
  if (!allowlistRoot) {
    if (file !== undefined) note(`Anyone may buy in this stage, so ${file} is not needed.`)
    return []
  }
  if (file === undefined) {
    throw new StoaError('This stage is for an allowlist.', { hint: "Add --allowlist FILE, with the stage's list." })
  }
  const allowlist = await readAllowlist(file, { sale: true, encoding })
  if (allowlist.root !== allowlistRoot) {
    throw new StoaError(`${file} is not this stage's allowlist: its root is ${allowlist.root}, not ${allowlistRoot}.`)
  }
  const [entry] = getAllowlistProofs(allowlist, account)
  if (!entry) throw new StoaError(`${account} is not in ${file}, the allowlist of this stage.`)
  return entry.proof
}

function countToBuy(season: Season, sale: Sale, ids: readonly number[], flag: string | undefined): number {
  if (ids.length > 0 && flag !== undefined) throw new StoaError('Give either ids or --count, not both.')
  if (ids.length > 0) return ids.length
  const isUnique = season.kind === 'ERC721'
  const hint = `On sale: ${formatRanges(sale.ids)}.${isUnique ? ' With --count N you get the next that are left.' : ''}`
  if (flag === undefined) throw new StoaError('Say which tokens to buy.', { hint })
  if (!isUnique) throw new StoaError('--count is for tokens that are one of a kind. Here, give their ids.', { hint })
  const count = parseCount(flag, '--count')
  if (count >= 1 && count <= season.tokenCount) return count
  throw new StoaError(`--count must be from 1 to ${season.tokenCount}, which is all that the season has.`)
}

/** `stoa buy` */
export async function buyTokens(idTexts: string[], options: BuyFlags): Promise<Result> {
  const ids = parseIds(idTexts)
  const maxPrice = options.maxPrice === undefined ? undefined : parsePrice(options.maxPrice, '--max-price')
  const writer = await openWriter(options)
  const { client, diamond, from: account } = writer
  const season = await findSellingSeason(writer, options.season)
  const [sale, balance] = await explained(
    Promise.all([getSale(client, { diamond, seasonId: season.id }), client.getBalance({ address: account })]),
  )
  if (!sale) throw new StoaError(`Season ${season.id} has no sale.`)
  const count = countToBuy(season, sale, ids, options.count)
  // If the price drops before the call is mined, the rest comes back.
  const { stage, price } = openStage(season, sale, await purchaseTime(writer, sale))
  const value = price * BigInt(count)
  if (price > (maxPrice ?? price)) throw new StoaError(`A token costs ${formatWei(price)}, which is above --max-price.`)
  if (balance < value) throw new StoaError(`That costs ${formatWei(value)}, and ${account} has ${formatWei(balance)}.`)

  const order = { season: season.address, value, proof: await proofFor(account, stage, options) }
  const call = ids.length > 0 ? buy.call({ ...order, ids }) : buyNext.call({ ...order, count })
  const what = ids.length > 0 ? tokensLabel(ids) : `the next ${formatCount(count, 'token')}`
  const summary = `Buy ${what} of ${seasonLabel(season)} for at most ${formatWei(value)}, at ${formatWei(price)} each.`
  const outcome = await write(writer, { summary, calls: [call] })
  const bought = (outcome.receipts[0] && purchaseIn(outcome.receipts[0], writer)) ?? { ids, price, paid: value }
  return resultOf(
    outcome,
    { seasonId: season.id, season: season.address, account, ids: bought.ids, price: bought.price, paid: bought.paid },
    `Bought ${tokensLabel(bought.ids)} of ${seasonLabel(season)} for ${formatWei(bought.paid)}.`,
  )
}
