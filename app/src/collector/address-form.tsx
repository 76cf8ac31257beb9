import { type FormEvent, type ReactNode, useId, useState } from 'react'
import type { Address } from 'viem'
import { useAppConfig } from '../config.js'
import { goTo } from '../routes.js'
import { typedAddress } from '../ui/address.js'
import { Field } from '../ui/field.js'

interface AddressFormProps {
  /** A field for each label, with its first text. */
  fields: Record<string, string | undefined>
  submit: string
  link: (...addresses: Address[]) => string
}

/** Asks for addresses, and goes to the page that shows them. */
export function AddressForm({ fields, submit, link }: AddressFormProps): ReactNode {
  const { testAccounts = [] } = useAppConfig()
  const suggestions = useId()
  const [typed, setTyped] = useState<Record<string, string>>({})
  const [tried, setTried] = useState(false)
  const entries = Object.entries(fields).map(([label, first]) => {
    const text = typed[label] ?? first ?? ''
    return { label, text, untouchedFromLink: first !== undefined && text === first, ...typedAddress(text) }
  })

  function onSubmit(event: FormEvent): void {
    event.preventDefault()
    setTried(true)
    const addresses = entries.flatMap(({ address }) => address ?? [])
    if (addresses.length === entries.length) goTo(link(...addresses))
  }

  return (
    <form className="card stack narrow" onSubmit={onSubmit}>
      {entries.map(({ label, text, fault, untouchedFromLink }) => (
        <Field
          key={label}
          label={label}
          value={text}
          placeholder="0x…"
          list={suggestions}
          fault={tried || untouchedFromLink ? fault : undefined}
          onChange={({ target }) => setTyped({ ...typed, [label]: target.value })}
        />
      ))}
      <datalist id={suggestions}>
        {testAccounts.map(({ name, address }) => (
          <option key={address} value={address} label={name} />
        ))}
      </datalist>
      <button type="submit" className="primary">
        {submit}
      </button>
    </form>
  )
}
