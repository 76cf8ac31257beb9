// What a reward's dialog offers in a collection.
import { type ReactNode, useState } from 'react'
import type { Address } from 'viem'
import { useConnection } from 'wagmi'
import type { Season } from '../../../sdk/index.js'
import { setOf } from '../../../sdk/metadata/ids.js'
import { MintToken } from '../mint/mint-token.js'
import { links } from '../routes.js'
import { ShareLink } from '../ui/copy-link.js'
import { SendReward } from './send-reward.js'

interface ActionsProps {
  account: Address
  season: Season
  id: number
}

export function HeldActions({ account, season, id }: ActionsProps): ReactNode {
  const own = useConnection().address === account
  const [sending, setSending] = useState(false)
  if (own && sending) return <SendReward season={season} id={id} from={account} />
  return (
    <div className="row">
      <ShareLink link={links.reward(account, season.id, [id])} />
      {own && season.transferable && (
        <button type="button" onClick={() => setSending(true)}>
          Send
        </button>
      )}
      {own && !season.transferable && <small>This season’s rewards stay with whoever earned them.</small>}
    </div>
  )
}

/** A mint is for the connected account, so another's collection offers none. */
export function MissingActions({ account, season, id }: ActionsProps): ReactNode {
  const { address = account } = useConnection()
  if (address !== account) return null
  if (season.current && season.rule === 'allowlist') {
    return (
      <a className="button primary" href={links.mint}>
        Mint from the allowlist
      </a>
    )
  }
  return (
    <>
      <MintToken season={season} id={id} />
      {season.current && season.rule === 'open' && setOf(season, id) && (
        <a href={links.mint}>See the others of this set</a>
      )}
    </>
  )
}
