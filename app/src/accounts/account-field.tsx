import { type ReactNode, useEffect, useId, useState } from 'react'
import type { Address } from 'viem'
import { useAppConfig } from '../config.js'
import { Field } from '../ui/field.js'
import { useNames } from './names.js'
import { readAccount, type TypedAccount, useTypedAccount } from './typed-account.js'

/** A name is looked up once the typing has paused for this long. */
const PAUSE_MS = 400

/** The state of an `AccountField`. */
export interface AccountInput extends TypedAccount {
  text: string
  setText: (text: string) => void
  /** The account, as a form is sent. If there is none, the field says why. */
  read: () => Promise<Address | undefined>
}

export function useAccountInput(first = ''): AccountInput {
  const names = useNames()
  const [typed, setText] = useState<string>()
  const text = typed ?? first
  const [settled, setSettled] = useState(text)
  const [tried, setTried] = useState<TypedAccount & { text: string }>()
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), PAUSE_MS)
    return () => clearTimeout(timer)
  }, [text])
  const { fault, ...found } = useTypedAccount(settled)
  // Half a name is no fault yet. What came in a link is judged at once.
  const untried = settled === text ? { ...found, ...(first && text === first && fault && { fault }) } : {}

  async function read(): Promise<Address | undefined> {
    const account = await readAccount(names, text)
    setTried({ ...account, text })
    return account.address
  }
  return { ...(tried?.text === text ? tried : untried), text, setText, read }
}

interface AccountFieldProps {
  label: string
  input: AccountInput
  help?: string | undefined
}

/** Takes an address or an ENS name, and shows the address that a name stands for. */
export function AccountField({ label, input, help }: AccountFieldProps): ReactNode {
  const { testAccounts = [], server, ensRpcUrl } = useAppConfig()
  const suggestions = useId()
  return (
    <>
      <Field
        label={label}
        value={input.text}
        placeholder={server || ensRpcUrl ? '0x… or name.eth' : '0x…'}
        list={testAccounts.length > 0 ? suggestions : undefined}
        help={input.name ? `${input.name} is ${input.address}` : help}
        fault={input.fault}
        onChange={({ target }) => input.setText(target.value)}
      />
      <datalist id={suggestions}>
        {testAccounts.map(({ name, address }) => (
          <option key={address} value={address} label={name} />
        ))}
      </datalist>
    </>
  )
}
