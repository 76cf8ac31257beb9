import type { ReactNode } from 'react'
import { useOverview } from '../data/chain.js'
import { links } from '../routes.js'
import { Loaded } from '../ui/loaded.js'
import { Notice } from '../ui/notice.js'
import { Access, YourRights } from './access.js'
import { AdminTitle } from './admin-title.js'
import { Facets } from './facets.js'
import { Modules } from './modules.js'
import { PauseControl } from './pause.js'
import { ProceedsCard } from './proceeds.js'
import { SeasonList } from './season-list.js'
import { UpdateCurrent } from './update-current.js'

export function AdminPage(): ReactNode {
  const query = useOverview()
  const actions = query.data && (
    <>
      <UpdateCurrent overview={query.data} />
      <a className="button primary" href={links.createSeason}>
        Create new season
      </a>
    </>
  )
  return (
    <>
      <AdminTitle title="Seasons" actions={actions} />
      <Loaded query={query} label="Reading the diamond">
        {(overview) => (
          <>
            {overview.paused && <Notice tone="warning">Paused: no token can be minted, moved or burned.</Notice>}
            <SeasonList overview={overview} />
            {overview.modules.includes('sales') && <ProceedsCard seasons={overview.seasons} />}
            <div className="panels">
              <YourRights />
              <PauseControl paused={overview.paused} />
            </div>
            <Access overview={overview} />
            {overview.modules.length > 0 && <Modules modules={overview.modules} />}
            <Facets overview={overview} />
          </>
        )}
      </Loaded>
    </>
  )
}
