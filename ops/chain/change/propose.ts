// The end of the write pipeline under `--safe`.
import type { Address } from 'viem'
import { StoaError } from '../../../sdk/errors.js'
import { formatDuration } from '../../../sdk/format.js'
import {
  type Proposal,
  type ProposalStep,
  remainingProposal,
  requireSafe,
} from '../../../sdk/governance/create-proposal.js'
import { describeCall } from '../../../sdk/governance/describe-call.js'
import type { SafeOptions, SendOptions } from '../../cli/chain-options.js'
import { warn } from '../../cli/output.js'
import { writeJsonFile } from '../../files/json-file.js'
import { parseAddress, parseNonce } from '../../input/flag-values.js'
import type { Connection } from '../connect.js'
import { nameContracts } from './name-contracts.js'
import { assertProposalReplaceable, stepPath } from './proposal-files.js'
import { hashRows, indented } from './proposal-format.js'
import type { Change, Outcome, Writer } from './types.js'

type WrittenStep = ProposalStep & { path: string | undefined }

const ONLY_EXECUTION = 'This is scheduled already, so only its execution is left to sign.'

/** The Safe that the flags name, if any. Refuses flags that could not end in a proposal, before any work is done. */
export async function checkSafeOptions(
  connection: Connection,
  options: SafeOptions & SendOptions,
): Promise<Address | undefined> {
  if (options.safe === undefined) {
    if (options.out === undefined && options.nonce === undefined) return undefined
    throw new StoaError('--out and --nonce are for a proposal, and no --safe was given.', {
      hint: 'Add --safe ADDRESS, or drop them to send with your own key.',
    })
  }
  const safe = parseAddress(options.safe, '--safe')
  if (!options.out && !options.dryRun) {
    throw new StoaError('--safe needs a file to write the proposal to.', { hint: 'Add --out FILE.json.' })
  }
  await requireSafe(connection.client, { safe, nonce: parseNonce(options) })
  if (options.out) await assertProposalReplaceable(connection, options.out)
  return safe
}

function nextSteps({ timelock }: Proposal, steps: readonly WrittenStep[]): string[] {
  const path = steps[0]?.path
  if (path === undefined) return ['Dry run: no file was written.']
  const load = "Nothing is sent yet. Load each file in Safe's Transaction Builder, at the nonce shown."
  const wait =
    timelock && steps.length > 1 ? [`The second can run ${formatDuration(timelock.delay)} after the first.`] : []
  return [
    steps.length === 1 ? load.replace('each', 'the') : load,
    ...wait,
    'Signers check it, taking both addresses from their own notes:',
    `  stoa proposal inspect ${/^[\w./-]+$/.test(path) ? path : 'FILE'} --safe "$SAFE" --diamond "$DIAMOND"`,
  ]
}

/** Simulates a change as the Safe or its timelock, and writes a Transaction Builder file for each step. */
export async function writeProposal(writer: Writer, change: Change): Promise<Outcome> {
  const { summary, calls, scheduled, nameCode } = change
  const { client, chainId, from: safe, options } = writer
  const name = summary.split('\n')[0]
  const proposal = await remainingProposal(client, { safe, calls, name, nonce: parseNonce(options) }, scheduled)
  const { timelock } = proposal
  const out = options.dryRun ? undefined : options.out
  const steps = proposal.steps.map((step, index) => ({ ...step, path: out && stepPath(out, step, index) }))
  writer.say(summary)
  if (timelock && !timelock.safeMayExecute) {
    warn(`The Safe is not an executor of the timelock ${timelock.address}. One of those must execute the operation.`)
  }

  const names = await nameContracts(writer, { safe, calls: steps, nameCode })
  for (const step of steps) if (step.path) await assertProposalReplaceable(writer, step.path, step)
  for (const { path, file } of steps) if (path) writeJsonFile(path, file)

  const blocks = steps.map((step, index) => {
    const title = `${steps.length > 1 ? `Step ${index + 1} of ${steps.length}` : 'Proposal'}${step.path ? `: ${step.path}` : ''}`
    // The calls inside an execute are those of the schedule above it.
    const lines = describeCall(step, names).slice(0, step.step === 'execute' && !scheduled ? 2 : undefined)
    return [title, indented(lines), hashRows({ chainId, safe, ...step })].join('\n')
  })
  const status = out ? 'proposed' : 'dry-run'
  const proposals = steps.map(({ path, ...step }) => ({ ...step, file: path ?? null }))
  const { nonce, domainHash, messageHash, safeTxHash } = proposal.steps[0]
  return {
    status,
    receipts: [],
    json: { status, safe, nonce, domainHash, messageHash, safeTxHash, timelock: timelock ?? null, proposals },
    text: [...(scheduled ? [ONLY_EXECUTION] : []), ...blocks, nextSteps(proposal, steps).join('\n')].join('\n\n'),
  }
}
