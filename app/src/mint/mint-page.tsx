import { type ReactNode, useMemo } from 'react'
import { useConnection } from 'wagmi'
import { formatCount } from '../../../sdk/format.js'
import type { Holding, Season } from '../../../sdk/index.js'
import { idsOf, setOf } from '../../../sdk/metadata/ids.js'
import { useHoldings, useMintStatus, useOverview } from '../data/chain.js'
import { useCover } from '../data/metadata.js'
import { describeState, rules, type StateWords } from '../data/season-words.js'
import { links } from '../routes.js'
import { SeasonArt } from '../tokens/art.js'
import { TokenCard } from '../tokens/token-card.js'
import { TokenGrid } from '../tokens/token-grid.js'
import { Loaded } from '../ui/loaded.js'
import { PageTitle } from '../ui/page-title.js'
import { AllowlistMint } from './allowlist-mint.js'
import { MintToken } from './mint-token.js'

/** A token, pale if the connected account has used its mint. Only the chain knows: tokens come and go by transfer. */
function MintCard({ season, id, holdings }: { season: Season; id: number; holdings: Holding[] }): ReactNode {
  const set = setOf(season, id)
  // The first token of a set answers for all of it.
  const isUsed = useMintStatus(season, set?.from ?? id, useConnection().address).data?.status.endsWith('already-minted')
  const isHeld = holdings.some((holding) => holding.id === id)
  const status = isHeld ? <span className="held">Held</span> : isUsed && (set ? 'Set already used' : 'Already minted')
  return (
    <TokenCard source={season} id={id} status={status} pale={!isHeld && isUsed === true}>
      <MintToken season={season} id={id} />
    </TokenCard>
  )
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
              {state.sentence} {state.minting && rules[season.rule].how}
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
          card={(id) => <MintCard key={id} season={season} id={id} holdings={holdings} />}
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
