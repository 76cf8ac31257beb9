import type { FormEvent, ReactNode } from 'react'
import type { Address } from 'viem'
import { AccountField, type AccountInput, useAccountInput } from '../accounts/account-field.js'
import { goTo, links } from '../routes.js'

interface FindFormProps {
  /** By label. */
  inputs: Record<string, AccountInput>
  submit: string
  link: (...accounts: Address[]) => string
}

/** Asks for accounts, and goes to the page that shows them. */
function FindForm({ inputs, submit, link }: FindFormProps): ReactNode {
  async function onSubmit(event: FormEvent): Promise<void> {
    event.preventDefault()
    const accounts = await Promise.all(Object.values(inputs).map((input) => input.read()))
    if (accounts.every((account) => account !== undefined)) goTo(link(...accounts))
  }
  return (
    <form className="card stack narrow" onSubmit={onSubmit}>
      {Object.entries(inputs).map(([label, input]) => (
        <AccountField key={label} label={label} input={input} />
      ))}
      <button type="submit" className="primary">
        {submit}
      </button>
    </form>
  )
}

export function CollectionForm({ given }: { given?: string | undefined }): ReactNode {
  return <FindForm inputs={{ Address: useAccountInput(given) }} submit="Show collection" link={links.collection} />
}

export function CompareForm({ first, second }: { first: string | undefined; second: string | undefined }): ReactNode {
  const inputs = { 'First address': useAccountInput(first), 'Second address': useAccountInput(second) }
  return <FindForm inputs={inputs} submit="Compare" link={links.compare} />
}
