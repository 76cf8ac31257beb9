import { useMutation } from '@tanstack/react-query'
import { type FormEvent, type ReactNode, useState } from 'react'
import type { Address, Client } from 'viem'
import { useClient } from 'wagmi'
import { type Call, createProposal } from '../../../sdk/index.js'
import { AccountField, useAccountInput } from '../accounts/account-field.js'
import { Field } from '../ui/field.js'
import { Waiting } from '../ui/loaded.js'
import { Failure } from '../ui/notice.js'
import { ProposalSteps } from './proposal-steps.js'

interface ProposalFormProps {
  call: Call
  name: string
  knownSafe: Address | undefined
}

/** Turns a call into what a Safe signs, with the code that `stoa --safe` runs. */
export function ProposalForm({ call, name, knownSafe }: ProposalFormProps): ReactNode {
  const client = useClient() as Client
  const safeInput = useAccountInput(knownSafe)
  const [nonce, setNonce] = useState('')
  const proposal = useMutation({
    mutationFn: (safe: Address) =>
      createProposal(client, { safe, calls: [call], name, nonce: nonce ? Number(nonce) : undefined }),
  })

  async function onSubmit(event: FormEvent): Promise<void> {
    event.preventDefault()
    const address = await safeInput.read()
    if (address) proposal.mutate(address)
  }

  if (proposal.data) return <ProposalSteps proposal={proposal.data} />
  return (
    <form className="stack" onSubmit={onSubmit}>
      <AccountField
        label="Safe"
        input={safeInput}
        help={knownSafe ? undefined : 'The Safe that proposes to the timelock.'}
      />
      <Field
        label="Nonce"
        type="number"
        min={0}
        help="Leave it empty for the Safe’s next. Set it if other proposals are queued."
        value={nonce}
        onChange={({ target }) => setNonce(target.value)}
      />
      {proposal.error && <Failure error={proposal.error} />}
      {proposal.isPending ? (
        <Waiting>Simulating it as the Safe…</Waiting>
      ) : (
        <button type="submit" className="primary">
          Prepare proposal
        </button>
      )}
    </form>
  )
}
