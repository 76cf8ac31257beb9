import type { ReactNode } from 'react'
import { formatDuration } from '../../../sdk/format.js'
import type { Proposal, ProposalStep } from '../../../sdk/index.js'
import { AddressText } from '../ui/address.js'
import { Facts } from '../ui/facts.js'
import { Notice } from '../ui/notice.js'

const titles = { call: 'Proposal', schedule: 'Step 1: schedule', execute: 'Step 2: execute' }

function Step({ step, nonce, file, domainHash, messageHash, safeTxHash }: ProposalStep): ReactNode {
  const name = `proposal-${nonce}${step === 'call' ? '' : `-${step}`}.json`
  const href = `data:application/json,${encodeURIComponent(`${JSON.stringify(file, null, 2)}\n`)}`
  return (
    <section className="stack tight proposal" aria-label={titles[step]}>
      <h3>
        {titles[step]}, at nonce {nonce}
      </h3>
      <Facts
        facts={{
          'Domain hash': <code>{domainHash}</code>,
          'Message hash': <code>{messageHash}</code>,
          'Safe transaction hash': <code>{safeTxHash}</code>,
        }}
      />
      <a className="button primary" href={href} download={name}>
        Download {name}
      </a>
    </section>
  )
}

function takeFocus(element: HTMLElement | null): void {
  element?.focus()
}

/** A file and its hashes for each transaction that the Safe must sign. */
export function ProposalSteps({ proposal: { safe, steps, timelock } }: { proposal: Proposal }): ReactNode {
  return (
    <div className="stack" tabIndex={-1} ref={takeFocus}>
      <p>
        Nothing is sent yet. Load {timelock ? 'each' : 'the'} file in Safe’s Transaction Builder, at the nonce shown.
        {timelock && ` The second can run ${formatDuration(timelock.delay)} after the first.`}
      </p>
      {timelock && !timelock.safeMayExecute && (
        <Notice tone="warning">
          The Safe is not an executor of the timelock <AddressText address={timelock.address} short />. One of those
          must make the second call.
        </Notice>
      )}
      <small>
        For the Safe <AddressText address={safe} />
      </small>
      {steps.map((step) => (
        <Step key={step.nonce} {...step} />
      ))}
      <small>
        Signers should not trust a web page. <code>stoa proposal inspect FILE --safe ADDRESS --diamond ADDRESS</code>{' '}
        gives them the same hashes.
      </small>
    </div>
  )
}
