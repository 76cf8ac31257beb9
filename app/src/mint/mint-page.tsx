import { type ReactNode, useMemo } from 'react'
import { useConnection } from 'wagmi'
import { formatCount } from '../../../sdk/format.js'
import { type Holding, type MintRule, mint, type Season } from '../../../sdk/index.js'
import { idsOf, setOf } from '../../../sdk/metadata/ids.js'
import { useHoldings, useMintStatus, useOverview } from '../data/chain.js'
import { useCover } from '../data/metadata.js'
import { describeState, type StateWords } from '../data/season-words.js'
import { links } from '../routes.js'
import { SeasonArt } from '../tokens/art.js'
import { TokenCard } from '../tokens/token-card.js'
import { TokenGrid } from '../tokens/token-grid.js'
import { Loaded } from '../ui/loaded.js'
import { Notice } from '../ui/notice.js'
import { PageTitle } from '../ui/page-title.js'
import { SendButton } from '../wallet/send-button.js'
import { AllowlistMint } from './allowlist-mint.js'
import { Minted } from './claim.js'

const howToMint: Record<MintRule, string> = {
  open: 'Choose a reward. You can mint each one once.',
  voucher: 'Rewards of this season are earned in the app, which gives you a voucher link for each.',
  allowlist: 'Rewards of this season go to the accounts on its allowlist.',
}

function caption(season: Season, id: number, holdings: Holding[]): ReactNode {
  if (holdings.some((holding) => holding.id === id)) return <span className="held">Held</span>
  const set = setOf(season, id)
  return set && holdings.some((holding) => setOf(season, holding.id) === set) && 'You hold one of this set'
}

function MintToken({ season, id, state }: { season: Season; id: number; state: StateWords }): ReactNode {
  const { address } = useConnection()
  const { data: status } = useMintStatus(season, id, address)
  const refusal = status?.canMint === false && status.reason
  const obstacle = state.minting ? refusal : state.sentence
  if (season.rule !== 'open') return <Notice>{obstacle || howToMint[season.rule]}</Notice>
  const call = mint.call({ season: season.address, ids: [id] })
  return <SendButton call={call} label="Mint" obstacle={obstacle} done={<Minted account={address} />} />
}

function CurrentSeason({ season, state }: { season: Season; state: StateWords }): ReactNode {
  const { description } = useCover(season)
  const { data: holdings = [] } = useHoldings(useConnection().address, season.id)
  const ids = useMemo(() => idsOf(season), [season])
  return (
    <>
      <div className="hero">
        <SeasonArt season={season} />
        <div className="stack">
          <PageTitle eyebrow={`Season ${season.id} · ${formatCount(season.tokenCount, 'token')}`} title={season.name}>
            {description}
          </PageTitle>
          <p className="state">
            <span className={state.minting ? 'dot' : 'dot off'} />
            <span>
              {state.sentence} {state.minting && howToMint[season.rule]}
            </span>
          </p>
        </div>
      </div>
      {season.rule === 'allowlist' && <AllowlistMint season={season} />}
      <section className="stack">
        <h2 className="ruled">This season’s rewards</h2>
        <TokenGrid
          ids={ids}
          label="this season’s rewards"
          card={(id) => (
            <TokenCard key={id} source={season} id={id} status={caption(season, id, holdings)}>
              <MintToken season={season} id={id} state={state} />
            </TokenCard>
          )}
        />
      </section>
    </>
  )
}

export function MintPage(): ReactNode {
  return (
    <Loaded query={useOverview()} label="Reading the current season">
      {({ current, ...chain }) =>
        current ? (
          <CurrentSeason key={current.id} season={current} state={describeState(current, chain)} />
        ) : (
          <PageTitle title="No season has begun yet">
            Its rewards will appear here. If you run this site, <a href={links.createSeason}>create the first season</a>
            .
          </PageTitle>
        )
      }
    </Loaded>
  )
}
