import type { ReactNode } from 'react'
import type { Address } from 'viem'
import type { Call, Season } from '../../../sdk/index.js'
import { useRefusal } from '../data/chain.js'
import { links } from '../routes.js'
import { TokenGrid } from '../tokens/token-grid.js'
import { Loaded } from '../ui/loaded.js'
import { SendButton } from '../wallet/send-button.js'
import { OfferedCard } from './offered-card.js'

export function Minted({ account }: { account: Address | undefined }): ReactNode {
  return (
    <>
      Minted. <a href={links.collection(account)}>See the collection</a>.
    </>
  )
}

interface ClaimProps {
  season: Season
  account: Address
  ids: readonly number[]
  call: Call
}

/** The tokens that a voucher or a proof gives, and a button to mint them, or the chain's reason why not. */
export function Claim({ season, account, ids, call }: ClaimProps): ReactNode {
  return (
    <div className="stack">
      <TokenGrid
        ids={ids}
        label={`tokens to mint, from ${ids[0]}`}
        card={(id) => <OfferedCard key={id} season={season} id={id} account={account} />}
      />
      <Loaded query={useRefusal(call)} label="Checking with the chain">
        {(refusal) => (
          <SendButton
            call={call}
            label={ids.length === 1 ? 'Mint this token' : `Mint these ${ids.length} tokens`}
            obstacle={refusal?.message}
            done={<Minted account={account} />}
          />
        )}
      </Loaded>
    </div>
  )
}
