import type { ReactNode } from 'react'
import type { Call, Role } from '../../../sdk/index.js'
import { Loaded } from '../ui/loaded.js'
import { Notice } from '../ui/notice.js'
import { SendButton } from '../wallet/send-button.js'
import { WalletButton } from '../wallet/wallet-button.js'
import { ProposalForm } from './proposal-form.js'
import { useGovernance, useRights, whyNot } from './rights.js'

interface AdminActionProps {
  needs: Role | 'owner'
  call: Call
  label: string
  done: ReactNode
}

function WithoutRight({ reason, call, label }: { reason: string; call: Call; label: string }): ReactNode {
  return (
    <Loaded query={useGovernance()} label="Reading the owner">
      {({ takesProposals, safe }) => (
        <>
          <Notice action={<WalletButton prompt="Connect a wallet" />}>
            {reason} {takesProposals && 'You can prepare a proposal for the Safe’s signers.'}
          </Notice>
          {takesProposals && <ProposalForm call={call} name={label} knownSafe={safe} />}
        </>
      )}
    </Loaded>
  )
}

/** Sends a call if the connected account may. Otherwise it says why not, and offers a proposal where a Safe governs. */
export function AdminAction({ needs, ...send }: AdminActionProps): ReactNode {
  return (
    <Loaded query={useRights()} label="Reading your rights">
      {(rights) => {
        const reason = whyNot(rights, needs)
        return reason ? <WithoutRight reason={reason} call={send.call} label={send.label} /> : <SendButton {...send} />
      }}
    </Loaded>
  )
}
