import { Gauge } from 'prom-client'
import { formatEther } from 'viem'
import { type DeliveryStatus, levelStatuses } from '../../sdk/rewards/types.js'
import { holds } from './causes.js'
import type { Service } from './service.js'

type Values = (status: DeliveryStatus) => number | undefined | [label: string | number, value: number][]

const ether = (wei: string | undefined): number | undefined => (wei ? Number(formatEther(BigInt(wei))) : undefined)

/** Anyone may scrape, and a reading counts whole tables. So each serves for this many polls. */
const POLLS_PER_READING = 5

/** Name, help, label and values. */
const gauges: [string, string, string | undefined, Values][] = [
  ['stoa_rewards', 'Rewards, by status.', 'status', ({ counts }) => Object.entries(counts)],
  [
    'stoa_rewards_outstanding',
    'Rewards that are promised and not minted, by season.',
    'season',
    ({ outstanding }) =>
      outstanding.map(({ seasonId, ...by }) => [seasonId, Object.values(by).reduce((a, b) => a + b)]),
  ],
  [
    'stoa_levels',
    'Levels, by status.',
    'status',
    ({ levels }) => levelStatuses.map((status) => [status, levels[status]]),
  ],
  [
    'stoa_delivery_waiting',
    '1 for a cause that holds rewards or levels.',
    'cause',
    ({ waiting, levels }) =>
      Object.keys(holds).map((cause) => [cause, Number(cause === waiting?.cause || cause === levels.waiting?.cause)]),
  ],
  ['stoa_delivery_balance_ether', 'What the account that pays has.', undefined, ({ gas }) => ether(gas.balance)],
  ['stoa_delivery_spent_today_ether', 'The cost of the last 24 hours.', undefined, ({ gas }) => ether(gas.spentToday)],
  [
    'stoa_delivery_daily_budget_ether',
    'The most that 24 hours may cost.',
    undefined,
    ({ gas }) => ether(gas.dailyBudget),
  ],
  ['stoa_webhooks_pending', 'Webhooks that the backend has not taken.', undefined, ({ webhooks }) => webhooks.pending],
  ['stoa_webhooks_failing', 'Those of them that it has refused.', undefined, ({ webhooks }) => webhooks.failing],
]

/** Adds delivery's gauges to `/metrics`. While the database is down they have no values, and the others still show. */
export function addMetrics({ metrics, log, config }: Service, readStatus: () => Promise<DeliveryStatus>): void {
  let reading: Promise<DeliveryStatus | undefined> | undefined
  async function read(): Promise<DeliveryStatus | undefined> {
    const status = await readStatus().catch((err: unknown) => void log.error({ err }, 'Delivery has no metrics.'))
    setTimeout(() => {
      reading = undefined
    }, config.pollMs * POLLS_PER_READING).unref()
    return status
  }

  for (const [name, help, label, valuesOf] of gauges) {
    const gauge: Gauge = new Gauge({
      name,
      help,
      labelNames: label ? [label] : [],
      registers: [metrics],
      async collect() {
        reading ??= read()
        const status = await reading
        const values = status && valuesOf(status)
        gauge.reset()
        if (values === undefined) gauge.remove({})
        else if (typeof values === 'number') gauge.set(values)
        else for (const [key, value] of values) gauge.labels(String(key)).set(value)
      },
    })
  }
}
