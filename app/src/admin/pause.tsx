import { type ReactNode, useState } from 'react'
import { pause, unpause } from '../../../sdk/index.js'
import { useAppConfig } from '../config.js'
import { Dialog } from '../ui/dialog.js'
import { AdminAction } from './admin-action.js'

const changes = {
  pause: {
    write: pause,
    label: 'Pause',
    effect: 'Mints, airdrops, transfers and burns stop in every season, until a guardian or the owner unpauses.',
    done: 'Every season is paused.',
  },
  unpause: {
    write: unpause,
    label: 'Unpause',
    effect: 'The current season takes mints again, and tokens can be moved and burned.',
    done: 'The pause has ended.',
  },
}

export function PauseControl({ paused }: { paused: boolean }): ReactNode {
  const { diamond } = useAppConfig()
  // The dialog keeps the change that it was opened for, after the chain has made it.
  const [asked, setAsked] = useState<typeof changes.pause>()
  const offered = paused ? changes.unpause : changes.pause
  return (
    <section className="card stack">
      <h2>Emergency pause</h2>
      <p className="state">
        <span className={paused ? 'dot off' : 'dot'} />
        {paused ? 'Paused' : 'Not paused'}
      </p>
      <p className="quiet">
        A pause stops every token from moving. Collections stay visible, and settings can still be changed.
      </p>
      <button type="button" onClick={() => setAsked(offered)}>
        {offered.label}
      </button>
      {asked && (
        <Dialog
          title={`${asked.label} every season?`}
          doneTitle={`${asked.label}d`}
          onClose={() => setAsked(undefined)}
        >
          <p>{asked.effect}</p>
          <AdminAction needs="guardian" call={asked.write.call({ diamond })} label={asked.label} done={asked.done} />
        </Dialog>
      )}
    </section>
  )
}
