import { type ReactNode, useState } from 'react'
import { formatNumber } from '../../../../sdk/format.js'
import type { Season } from '../../../../sdk/index.js'
import { useAppConfig } from '../../config.js'
import { useOverview } from '../../data/chain.js'
import { graphql } from '../../indexed/graphql.js'
import { useIndex } from '../../indexed/use-index.js'
import { Figures } from '../../ui/figures.js'
import { Loaded, Waiting } from '../../ui/loaded.js'
import { AdminTitle, NeedsServer } from '../admin-title.js'
import { HoldersByToken } from './holders-by-token.js'
import { MintsChart, MOST_DAYS } from './mints-chart.js'

const seasonQuery = graphql(`
  query SeasonActivity($seasonId: Int!, $days: Int!) {
    season(seasonId: $seasonId) {
      id
      minted
      supply
      holderCount
      mintsByDay(limit: $days) { day mints }
    }
  }
`)

function SeasonActivity({ season, now }: { season: Season; now: number }): ReactNode {
  return (
    <Loaded query={useIndex(seasonQuery, { seasonId: season.id, days: MOST_DAYS })} label="Reading the history">
      {({ season: found }) =>
        found ? (
          <>
            <Figures
              figures={{
                Minted: formatNumber(found.minted),
                Burned: formatNumber(found.minted - found.supply),
                Collectors: formatNumber(found.holderCount),
              }}
            />
            <MintsChart counts={found.mintsByDay} until={season.current ? now : 0} />
            <HoldersByToken season={season} collectors={found.holderCount} />
          </>
        ) : (
          <Waiting>The server has yet to see this season…</Waiting>
        )
      }
    </Loaded>
  )
}

/** A season's mints by day, and its holders by token. */
export function ActivityPage(): ReactNode {
  const { server } = useAppConfig()
  const overview = useOverview()
  const [chosenId, setChosenId] = useState<number>()
  const season =
    overview.data?.seasons.find(({ id }) => id === chosenId) ?? overview.data?.current ?? overview.data?.seasons[0]
  const choice = server && season && (
    <select aria-label="Season" value={season.id} onChange={({ target }) => setChosenId(Number(target.value))}>
      {overview.data?.seasons.map(({ id, name }) => (
        <option key={id} value={id}>
          Season {id}: {name}
        </option>
      ))}
    </select>
  )
  return (
    <>
      <AdminTitle title="Activity" actions={choice} />
      {server ? (
        <Loaded query={overview} label="Reading the seasons">
          {({ now }) =>
            season ? (
              <SeasonActivity key={season.id} season={season} now={now} />
            ) : (
              <p className="empty">There is no season yet.</p>
            )
          }
        </Loaded>
      ) : (
        <NeedsServer />
      )}
    </>
  )
}
