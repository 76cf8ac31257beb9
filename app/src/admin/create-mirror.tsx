import { type FormEvent, type ReactNode, useId, useState } from 'react'
import type { Address } from 'viem'
import { createMirror, planMirror, type SeasonPlan } from '../../../sdk/index.js'
import { AccountField, useAccountInput } from '../accounts/account-field.js'
import { AccountText } from '../accounts/account-name.js'
import { useAppConfig } from '../config.js'
import { useChain } from '../data/chain.js'
import { AddressText } from '../ui/address.js'
import { Dialog } from '../ui/dialog.js'
import { Facts } from '../ui/facts.js'
import { Field } from '../ui/field.js'
import { Loaded } from '../ui/loaded.js'
import { Notice } from '../ui/notice.js'
import { AdminAction } from './admin-action.js'
import { textFault } from './text-fault.js'

interface Mirror {
  name: string
  symbol: string
  minter: Address
}

function MirrorForm({ onReview }: { onReview: (mirror: Mirror) => void }): ReactNode {
  const [texts, setTexts] = useState({ name: '', symbol: '' })
  const [tried, setTried] = useState(false)
  const minterInput = useAccountInput()

  async function onSubmit(event: FormEvent): Promise<void> {
    event.preventDefault()
    setTried(true)
    const minter = await minterInput.read()
    if (!minter || textFault('name', texts.name) || textFault('symbol', texts.symbol)) return
    onReview({ name: texts.name.trim(), symbol: texts.symbol.trim(), minter })
  }

  return (
    <form className="stack" onSubmit={onSubmit}>
      <p className="quiet">A mirror stands for a collection on another chain. The current season stays as it is.</p>
      {(['name', 'symbol'] as const).map((field) => (
        <Field
          key={field}
          label={field === 'name' ? 'Name' : 'Symbol'}
          fault={tried ? textFault(field, texts[field]) : undefined}
          value={texts[field]}
          onChange={({ target }) => setTexts({ ...texts, [field]: target.value })}
        />
      ))}
      <AccountField label="Minter" input={minterInput} help="The bridge’s contract on this chain." />
      <button type="submit" className="primary">
        Review
      </button>
    </form>
  )
}

function Review(props: { mirror: Mirror; plan: SeasonPlan }): ReactNode {
  // What is signed is what was first shown.
  const [{ mirror, plan }] = useState(props)
  const { diamond } = useAppConfig()
  const [twin] = plan.twins
  return (
    <>
      <Facts
        facts={{
          Name: mirror.name,
          Symbol: mirror.symbol,
          Minter: <AccountText account={mirror.minter} />,
          Address: <AddressText address={plan.address} />,
        }}
      />
      {twin && <Notice tone="warning">Season {twin.id} was created with the same name, symbol and minter.</Notice>}
      <AdminAction
        needs="operator"
        call={createMirror.call({ diamond, ...mirror, edition: plan.edition })}
        label={twin ? 'Create another anyway' : 'Create mirror'}
        done="Give its address to the bridge."
      />
    </>
  )
}

function MirrorDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [mirror, setMirror] = useState<Mirror>()
  const key = ['mirror-plan', mirror, useId()]
  const plan = useChain(key, mirror && ((client, on) => planMirror(client, { ...on, ...mirror })), false)
  return (
    <Dialog title="New mirror" doneTitle="The mirror is created" onClose={onClose}>
      {mirror ? (
        <Loaded query={plan} label="Working out its address">
          {(planned) => <Review mirror={mirror} plan={planned} />}
        </Loaded>
      ) : (
        <MirrorForm onReview={setMirror} />
      )}
    </Dialog>
  )
}

export function CreateMirror(): ReactNode {
  const [open, setOpen] = useState(false)
  return (
    <>
      <button type="button" onClick={() => setOpen(true)}>
        New mirror
      </button>
      {open && <MirrorDialog onClose={() => setOpen(false)} />}
    </>
  )
}
