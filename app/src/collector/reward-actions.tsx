// What a reward's dialog offers in a collection.
import { type ReactNode, useState } from 'react'
import type { Address } from 'viem'
import { useConnection } from 'wagmi'
import { isOffered, type Season } from '../../../sdk/index.js'
import { setOf } from '../../../sdk/metadata/ids.js'
import { useToken } from '../data/tokens.js'
import { ChooseLevel } from '../levels/choose-level.js'
import { MintToken } from '../mint/mint-token.js'
import { links } from '../routes.js'
import { useSale } from '../sale/use-offer.js'
import type { TokenRef } from '../tokens/token-source.js'
import { ShareLink } from '../ui/copy-link.js'
import { SendReward } from './send-reward.js'

interface ActionsProps {
  account: Address
  season: Season
}

export function HeldActions({ account, season, token }: ActionsProps & { token: TokenRef }): ReactNode {
  const own = useConnection().address === account
  const [doing, setDoing] = useState<'send' | 'choose'>()
  const { levels } = useToken(token)
  const { id, tokenId } = token
  const canChoose = own && tokenId && levels && levels.level > 1 && !season.frozen
  if (own && doing === 'send') return <SendReward season={season} id={tokenId ?? id} from={account} />
  if (canChoose && doing === 'choose') {
    return <ChooseLevel season={season} token={token} levels={levels} back={() => setDoing(undefined)} />
  }
  return (
    <div className="row">
      <ShareLink
        link={tokenId ? links.tokens(account, season.id, [tokenId]) : links.reward(account, season.id, [id])}
      />
      {own && season.transferable && (
        <button type="button" onClick={() => setDoing('send')}>
          Send
        </button>
      )}
      {canChoose && (
        <button type="button" onClick={() => setDoing('choose')}>
          Choose level
        </button>
      )}
      {own && !season.transferable && <small>This season’s rewards stay with whoever earned them.</small>}
    </div>
  )
}

/** A mint is for the connected account, so another's collection offers none. */
export function MissingActions({ account, season, id }: ActionsProps & { id: number }): ReactNode {
  const { address = account } = useConnection()
  const sale = useSale(season).data
  if (address !== account) return null
  if (sale && isOffered(sale, id)) {
    return (
      <a className="button primary" href={links.mint}>
        See the sale
      </a>
    )
  }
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
