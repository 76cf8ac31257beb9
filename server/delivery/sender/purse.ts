import { formatEther } from 'viem'
import type { Hold } from '../causes.js'
import type { Sql } from '../store/database.js'
import type { Round } from './round.js'

/** What the batches of the last 24 hours cost, in wei. One that is not settled counts at the most that it can. */
export async function spentToday(sql: Sql): Promise<bigint> {
  const [row] = await sql.query<{ wei: string }>(
    `select coalesce(sum(cost), 0)::text as wei from batches where signed_at > now() - interval '24 hours'`,
  )
  return BigInt(row?.wei ?? 0)
}

/** How many more wei can be put at stake, and what to say if that is too few. */
export async function readPurse({ lead, config, balance, nonce }: Round): Promise<{ wei: bigint; short: Hold }> {
  const [unmined] = await lead.query<{ wei: string }>(
    `select coalesce(sum(cost), 0)::text as wei from batches where state = 'open' and payer = $1 and nonce >= $2`,
    [config.payer.address, nonce],
  )
  const inAccount = balance - BigInt(unmined?.wei ?? 0)
  const inBudget = config.dailyBudget - (await spentToday(lead))
  if (inBudget < inAccount) {
    const note = `STOA_DAILY_BUDGET is ${formatEther(config.dailyBudget)} ether.`
    return { wei: inBudget, short: { cause: 'budget-spent', note } }
  }
  const note = `${config.payer.address} has ${formatEther(balance)}.`
  return { wei: inAccount, short: { cause: 'no-gas-money', note } }
}
