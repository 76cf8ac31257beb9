import { useQuery } from '@tanstack/react-query'
import { type ReactNode, useState } from 'react'
import type { RewardStatus, RewardsClient } from '../../../../sdk/index.js'
import { useAppConfig } from '../../config.js'
import { Loaded } from '../../ui/loaded.js'
import { Notice } from '../../ui/notice.js'
import { AdminTitle, NeedsServer } from '../admin-title.js'
import { DeliveryFacts, StatusFilter } from './delivery-facts.js'
import { KeyForm } from './key-form.js'
import { LIVE, REWARDS_KEY, RewardList } from './reward-list.js'

function Rewards({ client }: { client: RewardsClient }): ReactNode {
  const delivery = useQuery({ queryKey: [REWARDS_KEY], queryFn: () => client.status(), ...LIVE })
  const [status, setStatus] = useState<RewardStatus>()
  return (
    <Loaded query={delivery} label="Reading the queue">
      {(found) => (
        <>
          {delivery.error && <Notice tone="bad">{delivery.error.message} What is shown may be out of date.</Notice>}
          {found.waiting && <Notice tone="warning">The queue is waiting. {found.waiting.detail}</Notice>}
          <StatusFilter counts={found.counts} status={status} onChange={setStatus} />
          <RewardList key={status} client={client} status={status} />
          <DeliveryFacts delivery={found} />
        </>
      )}
    </Loaded>
  )
}

/** The queue of rewards, its failures and its gas. The API key is typed in, and is kept only while the page is shown. */
export function RewardsPage(): ReactNode {
  const { server } = useAppConfig()
  const [client, setClient] = useState<RewardsClient>()
  const lock = client && (
    <button type="button" onClick={() => setClient(undefined)}>
      Forget the key
    </button>
  )
  return (
    <>
      <AdminTitle title="Rewards" actions={lock} />
      {!server && <NeedsServer />}
      {server && (client ? <Rewards client={client} /> : <KeyForm server={server} onOpen={setClient} />)}
    </>
  )
}
