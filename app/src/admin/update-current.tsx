import { type ReactNode, useState } from 'react'
import { setCurrentSeason } from '../../../sdk/index.js'
import { useAppConfig } from '../config.js'
import type { Overview } from '../data/chain.js'
import { SeasonArt } from '../tokens/art.js'
import { isMirror } from '../tokens/token-source.js'
import { Dialog } from '../ui/dialog.js'
import { AdminAction } from './admin-action.js'
import { Handover } from './handover.js'

function UpdateDialog({ overview, onClose }: { overview: Overview; onClose: () => void }): ReactNode {
  const { diamond } = useAppConfig()
  const [chosenId, setChosenId] = useState<number>()
  const chosen = overview.seasons.find(({ id }) => id === chosenId)
  const hasChoice = overview.seasons.some(({ current, closed }) => !current && !closed)
  return (
    <Dialog title="Update current season" onClose={onClose}>
      <fieldset className="stack tight">
        <legend>Only the current season takes mints. {hasChoice ? 'Choose one.' : 'No other can be chosen.'}</legend>
        {overview.seasons
          .filter((season) => !isMirror(season))
          .map((season) => (
            <label key={season.id} className="option">
              <input
                type="radio"
                name="season"
                checked={season === chosen}
                disabled={season.current || season.closed}
                onChange={() => setChosenId(season.id)}
              />
              <SeasonArt season={season} />
              <span>
                {season.name}
                <small>
                  Season {season.id}
                  {season.current && ' · Current'}
                  {season.closed && ' · Closed for good'}
                </small>
              </span>
            </label>
          ))}
      </fieldset>
      {chosen && !chosen.current && <Handover next={chosen} overview={overview} />}
      {chosen && (
        <AdminAction
          key={chosen.id}
          needs="operator"
          call={setCurrentSeason.call({ diamond, seasonId: chosen.id })}
          label={`Make season ${chosen.id} current`}
          done={`${chosen.name} is now the current season.`}
        />
      )}
    </Dialog>
  )
}

export function UpdateCurrent({ overview }: { overview: Overview }): ReactNode {
  const [open, setOpen] = useState(false)
  if (!overview.current) return null
  return (
    <>
      <button type="button" onClick={() => setOpen(true)}>
        Update current season
      </button>
      {open && <UpdateDialog overview={overview} onClose={() => setOpen(false)} />}
    </>
  )
}
