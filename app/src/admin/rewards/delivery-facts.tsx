import type { ReactNode } from 'react'
import { formatGwei } from 'viem'
import { formatNumber } from '../../../../sdk/format.js'
import type { DeliveryStatus, RewardStatus } from '../../../../sdk/index.js'
import { rewardStatuses } from '../../../../sdk/rewards/types.js'
import { AccountText } from '../../accounts/account-name.js'
import { useAppConfig } from '../../config.js'
import { formatAmount } from '../../format.js'
import { Facts } from '../../ui/facts.js'
import { Figures } from '../../ui/figures.js'

interface StatusFilterProps {
  counts: DeliveryStatus['counts']
  status: RewardStatus | undefined
  onChange: (status: RewardStatus | undefined) => void
}

/** How many rewards have each status. Pressing one lists only those. */
export function StatusFilter({ counts, status, onChange }: StatusFilterProps): ReactNode {
  return (
    <fieldset className="counts" aria-label="Rewards to list">
      {rewardStatuses.map((each) => (
        <button
          key={each}
          type="button"
          aria-pressed={each === status}
          onClick={() => onChange(each === status ? undefined : each)}
        >
          <span className="count">{formatNumber(counts[each])}</span> {each}
        </button>
      ))}
    </fieldset>
  )
}

export function DeliveryFacts({ delivery }: { delivery: DeliveryStatus }): ReactNode {
  const { currency } = useAppConfig().chain
  const { gas, payer, signer, webhooks, outstanding } = delivery
  const amount = (wei: string): string => formatAmount(BigInt(wei), currency)
  const owed = outstanding.map(({ seasonId, ...counts }) => {
    const total = Object.values(counts).reduce((sum, count) => sum + count)
    return `${formatNumber(total)} of season ${seasonId}`
  })
  return (
    <section className="card stack" aria-label="Gas and sender">
      <h2>Gas and sender</h2>
      <Figures
        figures={{
          Left: gas.balance === undefined ? 'Unknown' : amount(gas.balance),
          'Spent in 24 hours': amount(gas.spentToday),
          'Spent in all': amount(gas.spent),
        }}
      />
      <Facts
        facts={{
          Limits: `${amount(gas.dailyBudget)} in 24 hours, at up to ${formatGwei(BigInt(gas.maxFeePerGas))} gwei`,
          Payer: <AccountText account={payer} />,
          Signer: <AccountText account={signer} />,
          Owed: owed.join(', ') || 'Nothing',
          Webhooks: `${formatNumber(webhooks.pending)} to send, ${formatNumber(webhooks.failing)} failing`,
        }}
      />
    </section>
  )
}
