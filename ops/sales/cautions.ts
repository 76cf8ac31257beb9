// What the chain would allow of new terms, and a person may not mean.
import { type Address, type Client, parseEther } from 'viem'
import { call } from 'viem/actions'
import { ContractError, explained } from '../../sdk/chain/contract-error.js'
import { simulateCall } from '../../sdk/chain/write.js'
import { formatTime } from '../../sdk/format.js'
import { formatWei } from '../../sdk/sales/sale-words.js'
import { saleState } from '../../sdk/sales/timetable.js'
import type { Payee, Sale, SaleTerms } from '../../sdk/sales/types.js'
import { formatMintWindow } from '../../sdk/seasons/season-words.js'
import type { Season } from '../../sdk/types.js'
import type { DiamondConnection } from '../chain/diamond.js'

/** Where the season's own settings stand in the sale's way, or bear on it. */
export function seasonCautions(season: Season, { ids, stages }: SaleTerms, now: number): string[] {
  const isOutside = ({ opens, closes }: (typeof stages)[number]): boolean =>
    closes > now && (Math.max(opens, now) < (season.opens ?? 0) || closes > (season.closes ?? Infinity))
  const sets = season.sets.filter((set) => ids.some(({ from, to }) => from <= set.to && set.from <= to))
  return [
    stages.every(({ closes }) => closes <= now) && `Every stage has closed already. It is now ${formatTime(now)}.`,
    !season.current && 'Only the current season sells. Run `stoa season set-current` before the sale opens.',
    ...stages.map(
      (stage, index) =>
        isOutside(stage) && `Stage ${index + 1} sells only while the season mints: ${formatMintWindow(season)}.`,
    ),
    ...stages.map(
      ({ price, endPrice = price }, index) => endPrice === 0n && `Stage ${index + 1} gives tokens away for nothing.`,
    ),
    sets.length > 0 && 'Some of these tokens are in a set. An account gets one token of a set, bought or earned.',
    season.kind === 'ERC721' &&
      'These tokens are one of a kind. A voucher or a reward that already promises one fails if it is bought first.',
  ].filter((caution) => caution !== false)
}

/** What replacing a sale does to the stage that is running. */
export function replacementCautions(old: Sale | undefined, terms: SaleTerms, now: number): string[] {
  const [before, after] = [old ?? { ...terms, stages: [] }, terms].map(({ ids, stages }) => {
    const { stage = -1, price = 0n } = saleState({ ids, stages, sold: 0 }, { now })
    return stages[stage] && { ...stages[stage], price }
  })
  if (!before) return []
  if (!after) return ['This stops the stage that is running.']
  return [
    after.opens !== before.opens &&
      `The running stage opened at ${formatTime(before.opens)}. With another time it is a new stage, in which each account's count starts again.`,
    before.perAccount === undefined &&
      after.perAccount !== undefined &&
      'The running stage had no limit for an account, so its limit counts only purchases from now on.',
    after.price !== before.price &&
      `This changes the running price from ${formatWei(before.price)} to ${formatWei(after.price)}.`,
  ].filter((caution) => caution !== false)
}

async function refusesEther(client: Client, from: Address, to: Address): Promise<boolean> {
  const isRefusal = (error: Error): boolean =>
    error instanceof ContractError || /EVM error|out of gas/i.test(error.message)
  const stateOverride = [{ address: from, balance: parseEther('1') }]
  try {
    await explained(call(client, { account: from, to, value: 1n, stateOverride, batch: false })).catch(
      (error: Error) => {
        if (isRefusal(error)) throw error
        // Not every node lets a call pretend to a balance.
        return simulateCall(client, { from, to, data: '0x' })
      },
    )
    return false
  } catch (error) {
    if (isRefusal(error as Error)) return true
    throw error
  }
}

/** The payees whose money could never leave. */
export async function payeeCautions(
  { client, diamond }: DiamondConnection,
  payees: readonly Payee[],
): Promise<string[]> {
  const refuses = await Promise.all(payees.map(({ account }) => refusesEther(client, diamond, account)))
  return payees
    .filter((_, index) => refuses[index])
    .map(({ account }) => `The payee ${account} does not take plain ether. What it earns can go to nobody else.`)
}
