import type { ReactNode } from 'react'
import { describeAccount } from '../../../sdk/governance/identify-account.js'
import { getRoleHolders, type RoleHolder } from '../../../sdk/index.js'
import { AccountText } from '../accounts/account-name.js'
import { useAppConfig } from '../config.js'
import { type Overview, useChain } from '../data/chain.js'
import { AddressText } from '../ui/address.js'
import { Facts } from '../ui/facts.js'
import { Loaded } from '../ui/loaded.js'
import { useGovernance, useRights, whyNot } from './rights.js'

const abilities = [
  { needs: 'operator', label: 'Create seasons, and choose the current one' },
  { needs: 'guardian', label: 'Pause and unpause' },
  { needs: 'owner', label: 'Grant roles and cut facets, with the stoa command' },
] as const

export function YourRights(): ReactNode {
  const governance = useGovernance().data
  return (
    <section className="card stack" aria-label="What you may do">
      <h2>What you may do</h2>
      <Loaded query={useRights()} label="Reading your rights">
        {(rights) => (
          <ul className="stack tight">
            {abilities.map(({ needs, label }) => {
              const reason = whyNot(rights, needs)
              return (
                <li key={needs} className="state">
                  <span className={reason ? 'dot off' : 'dot'} />
                  <span className="stack flush">
                    {label}
                    <small>{reason ?? `You may, as ${rights.owner ? 'the owner' : needs}.`}</small>
                  </span>
                </li>
              )
            })}
          </ul>
        )}
      </Loaded>
      {governance?.takesProposals && (
        <p className="quiet">Without the right, each button gives a proposal to download.</p>
      )}
    </section>
  )
}

/** Both of our roles, then any that another facet brought. */
function roleFacts(holders: RoleHolder[]): Record<string, ReactNode> {
  const labels: Record<string, string> = { operator: 'Operators', guardian: 'Guardians' }
  const roles = new Set([...Object.keys(labels), ...holders.map(({ role }) => role)])
  const accountsOf = (wanted: string): ReactNode => {
    const items = holders
      .filter(({ role }) => role === wanted)
      .map(({ account }) => (
        <li key={account}>
          <AccountText account={account} />
        </li>
      ))
    return items.length > 0 ? <ul>{items}</ul> : 'None'
  }
  return Object.fromEntries([...roles].map((role) => [labels[role] ?? `Role ${role}`, accountsOf(role)]))
}

export function Access({ overview: { owner, pendingOwner } }: { overview: Overview }): ReactNode {
  const config = useAppConfig()
  const fromBlock = BigInt(config.fromBlock ?? 0)
  const kind = useGovernance().data?.owner
  const holders = useChain(['roles'], (client, on) => getRoleHolders(client, { ...on, fromBlock }), false)
  const ownerFacts = {
    Diamond: <AddressText address={config.diamond} />,
    Owner: (
      <>
        <AccountText account={owner} /> {kind && <small>is {describeAccount(kind)}</small>}
      </>
    ),
    'Offered to': pendingOwner && <AccountText account={pendingOwner} />,
  }
  return (
    <section className="card stack" aria-label="Owner and roles">
      <h2>Owner and roles</h2>
      <div className="stack tight">
        <Facts facts={ownerFacts} />
        <Loaded query={holders} label="Reading the roles">
          {(list) => <Facts facts={roleFacts(list)} />}
        </Loaded>
      </div>
    </section>
  )
}
