import { type ReactNode, useId, useState } from 'react'
import { createSeason, planSeason, type SeasonPlan, type SeasonSettings } from '../../../sdk/index.js'
import { useAppConfig } from '../config.js'
import { type Overview, useChain, useOverview } from '../data/chain.js'
import { links } from '../routes.js'
import { AddressText } from '../ui/address.js'
import { Dialog } from '../ui/dialog.js'
import { Facts } from '../ui/facts.js'
import { Loaded } from '../ui/loaded.js'
import { Notice } from '../ui/notice.js'
import { AdminAction } from './admin-action.js'
import { Handover } from './handover.js'
import { seasonFacts } from './season-facts.js'

interface ReviewProps {
  settings: SeasonSettings
  plan: SeasonPlan
  overview: Overview
}

function Review(props: ReviewProps): ReactNode {
  // What is signed is what was first shown. A newer plan would turn a retry into a twin of the season just created.
  const [{ settings, plan, overview }] = useState(props)
  const { diamond } = useAppConfig()
  const [twinWanted, setTwinWanted] = useState(false)
  const twins = plan.twins.map(({ id, name }) => `season ${id} (${name})`).join(' and ')
  return (
    <>
      <Facts facts={{ Address: <AddressText address={plan.address} />, ...seasonFacts(settings) }} />
      <Handover next={settings} overview={overview} />
      {twins && (
        <Notice tone="warning">
          This metadata is already used by {twins}.
          <label className="check">
            <input type="checkbox" checked={twinWanted} onChange={({ target }) => setTwinWanted(target.checked)} />
            Create another season from it anyway
          </label>
        </Notice>
      )}
      {(!twins || twinWanted) && (
        <AdminAction
          needs="operator"
          call={createSeason.call({ diamond, settings, edition: plan.edition })}
          label="Create season"
          done={
            <>
              {settings.name} is now the current season. <a href={links.admin}>See all seasons</a>.
            </>
          }
        />
      )}
    </>
  )
}

interface CreateDialogProps {
  settings: SeasonSettings
  /** What the check of the folder has not covered yet. */
  unchecked: string | undefined
  onClose: () => void
}

export function CreateDialog({ settings, unchecked, onClose }: CreateDialogProps): ReactNode {
  const { baseUri, kind } = settings
  const overview = useOverview()
  // A plan of this dialog's own, never one that was cached before the last season was created.
  const key = ['plan', baseUri, kind, useId()]
  const plan = useChain(key, (client, on) => planSeason(client, { ...on, baseUri, kind }), false)
  return (
    <Dialog title={`Create ${settings.name}?`} doneTitle={`${settings.name} is created`} onClose={onClose}>
      {unchecked && <Notice tone="warning">{unchecked}</Notice>}
      <Loaded query={overview} label="Reading the seasons">
        {(now) => (
          <Loaded query={plan} label="Working out its address">
            {(planned) => <Review settings={settings} plan={planned} overview={now} />}
          </Loaded>
        )}
      </Loaded>
    </Dialog>
  )
}
