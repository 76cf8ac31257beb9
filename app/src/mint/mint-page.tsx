import { type ReactNode, useMemo } from 'react'
import { useConnection } from 'wagmi'
import { formatCount } from '../../../sdk/format.js'
import type { Season } from '../../../sdk/index.js'
import { idsOf } from '../../../sdk/metadata/ids.js'
import { isOffered } from '../../../sdk/sales/timetable.js'
import { useOverview } from '../data/chain.js'
import { useCover } from '../data/metadata.js'
import { describeState, rules, type StateWords } from '../data/season-words.js'
import { links } from '../routes.js'
import { SaleSection } from '../sale/sale-section.js'
import { useSale } from '../sale/use-offer.js'
import { SeasonArt } from '../tokens/art.js'
import { TokenGrid } from '../tokens/token-grid.js'
import { Loaded, Waiting } from '../ui/loaded.js'
import { Failure } from '../ui/notice.js'
import { PageTitle } from '../ui/page-title.js'
import { AllowlistMint } from './allowlist-mint.js'
import { MintToken } from './mint-token.js'
import { OfferedCard } from './offered-card.js'

/** What is for sale, and then what is only earned. */
function Tokens({ season }: { season: Season }): ReactNode {
  const { address: account } = useConnection()
  const { data: sale, error, isPending, refetch } = useSale(season)
  const offered = sale?.ids
  const [forSale, earned] = useMemo(() => {
    const isForSale = (id: number): boolean => isOffered({ ids: offered ?? [] }, id)
    return [idsOf(season).filter(isForSale), idsOf(season).filter((id) => !isForSale(id))]
  }, [season, offered])
  if (isPending) return <Waiting>Reading the season…</Waiting>
  return (
    <>
      {error && <Failure error={error} retry={refetch} />}
      {sale && <SaleSection season={season} ids={forSale} />}
      {earned.length > 0 && (
        <section className="stack">
          <h2 className="ruled">This season’s rewards</h2>
          <TokenGrid
            ids={earned}
            label="this season’s rewards"
            card={(id) => (
              <OfferedCard key={id} season={season} id={id} account={account}>
                <MintToken season={season} id={id} />
              </OfferedCard>
            )}
          />
        </section>
      )}
    </>
  )
}

function CurrentSeason({ season, state }: { season: Season; state: StateWords }): ReactNode {
  const { description } = useCover(season)
  const tokens = formatCount(season.tokenCount, season.kind === 'ERC721Editions' ? 'artwork' : 'token')
  return (
    <>
      <div className="hero">
        <SeasonArt season={season} />
        <div className="stack">
          <PageTitle
            eyebrow={`Season ${season.id} · ${tokens}${season.kind === 'ERC721' ? ', each one of a kind' : ''}`}
            title={season.name}
          >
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
      <Tokens season={season} />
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
