import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query'
import { type ReactNode, useState } from 'react'
import type { Reward, RewardStatus, RewardsClient } from '../../../../sdk/index.js'
import { AccountLink } from '../../accounts/account-name.js'
import { formatMoment } from '../../format.js'
import { CopyLink } from '../../ui/copy-link.js'
import { CursorPager, useCursors } from '../../ui/cursor-pager.js'
import { Loaded } from '../../ui/loaded.js'
import { Failure } from '../../ui/notice.js'

export const REWARDS_KEY = 'rewards'
/** People's ids and links are not kept after the page that shows them. */
export const LIVE = { refetchInterval: 5000, gcTime: 0 }

const tones: Partial<Record<RewardStatus, string>> = { delivered: 'good', skipped: 'bad', failed: 'bad' }

function Row({ reward, client }: { reward: Reward; client: RewardsClient }): ReactNode {
  const { id, person, status, seasonId, ids, account, detail, claimUrl, updatedAt } = reward
  const queries = useQueryClient()
  const retry = useMutation({
    mutationFn: () => client.retry(id),
    onSettled: () => queries.invalidateQueries({ queryKey: [REWARDS_KEY] }),
    gcTime: 0,
  })
  return (
    <li>
      <div>
        <p className="row">
          <bdi className="person">{person}</bdi>
          <span className={`badge ${tones[status] ?? ''}`}>{status}</span>
        </p>
        <small>
          Season {seasonId}, No. {ids.join(', ')}{' '}
          {account && (
            <>
              for <AccountLink account={account} />
            </>
          )}{' '}
          · {formatMoment(Date.parse(updatedAt) / 1000)}
        </small>
        {detail && <p>{detail}</p>}
        {retry.error && <Failure error={retry.error} />}
      </div>
      <span className="row">
        {claimUrl && <CopyLink key={claimUrl} link={claimUrl} label="Copy claim link" />}
        {status === 'skipped' && (
          <button type="button" disabled={retry.isPending} onClick={() => retry.mutate()}>
            Send again
          </button>
        )}
      </span>
    </li>
  )
}

interface ListProps {
  client: RewardsClient
  status: RewardStatus | undefined
}

function Pages({ client, status, person }: ListProps & { person: string }): ReactNode {
  const cursors = useCursors()
  const filter = { status, person: person || undefined, cursor: cursors.cursor, limit: 20 }
  const rewards = useQuery({ queryKey: [REWARDS_KEY, filter], queryFn: () => client.list(filter), ...LIVE })
  return (
    <Loaded query={rewards} label="Reading the rewards">
      {({ items, next }) => (
        <>
          {items.length === 0 && (
            <p className="empty">
              There is no {status} reward{person && ' for this person'}.
            </p>
          )}
          <ul className="lines rewards">
            {items.map((reward) => (
              <Row key={reward.id} reward={reward} client={client} />
            ))}
          </ul>
          <CursorPager cursors={cursors} next={next} label="rewards" />
        </>
      )}
    </Loaded>
  )
}

export function RewardList({ client, status }: ListProps): ReactNode {
  const [person, setPerson] = useState('')
  return (
    <section className="card stack" aria-label="Rewards">
      <div className="heading">
        <h2>Latest {status} rewards</h2>
        <form className="field" action={(form) => setPerson(String(form.get('person')))}>
          <input
            name="person"
            type="search"
            aria-label="Person"
            placeholder="Find a person’s id"
            autoComplete="off"
            defaultValue={person}
          />
        </form>
      </div>
      <Pages key={person} client={client} status={status} person={person} />
    </section>
  )
}
