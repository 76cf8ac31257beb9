import { type FormEvent, type ReactNode, useState } from 'react'
import { type Address, zeroAddress } from 'viem'
import { type Season, setMirrorMinter } from '../../../sdk/index.js'
import { AccountField, useAccountInput } from '../accounts/account-field.js'
import { AccountText } from '../accounts/account-name.js'
import { useAppConfig } from '../config.js'
import { Dialog } from '../ui/dialog.js'
import { AdminAction } from './admin-action.js'

function MinterDialog({ mirror, onClose }: { mirror: Season; onClose: () => void }): ReactNode {
  const { diamond } = useAppConfig()
  const input = useAccountInput()
  const [minter, setMinter] = useState<Address>()

  async function onSubmit(event: FormEvent): Promise<void> {
    event.preventDefault()
    setMinter(await input.read())
  }

  return (
    <Dialog title={`Minter of ${mirror.name}`} onClose={onClose}>
      {minter ? (
        <>
          {minter === zeroAddress ? (
            <p>Nobody will mint in it, so no token can arrive. Holders keep theirs.</p>
          ) : (
            <p>
              Only <AccountText account={minter} /> will mint in it.
            </p>
          )}
          <AdminAction
            needs="owner"
            call={setMirrorMinter.call({ diamond, seasonId: mirror.id, minter })}
            label={minter === zeroAddress ? 'Stop its mints' : 'Change minter'}
            done={minter === zeroAddress ? 'Its mints have stopped.' : 'The minter is changed.'}
          />
        </>
      ) : (
        <form className="stack" onSubmit={onSubmit}>
          <AccountField label="New minter" input={input} help="It can mint any token in this mirror." />
          <button type="submit" className="primary">
            Continue
          </button>
          {mirror.signer && (
            <button type="button" onClick={() => setMinter(zeroAddress)}>
              Have no minter
            </button>
          )}
        </form>
      )}
    </Dialog>
  )
}

export function ChangeMinter({ mirror }: { mirror: Season }): ReactNode {
  const [open, setOpen] = useState(false)
  return (
    <>
      <button type="button" onClick={() => setOpen(true)}>
        Change minter
      </button>
      {open && <MinterDialog mirror={mirror} onClose={() => setOpen(false)} />}
    </>
  )
}
