import { existsSync } from 'node:fs'
import type { Call } from '../../../sdk/chain/write.js'
import { StoaError } from '../../../sdk/errors.js'
import type { ProposalStep } from '../../../sdk/governance/create-proposal.js'
import { identifyAccount } from '../../../sdk/governance/identify-account.js'
import { type ParsedProposalFile, parseProposalFile } from '../../../sdk/governance/proposal-file.js'
import { getOperationState, operationId, readOperationStep } from '../../../sdk/governance/timelock.js'
import { readJsonValue } from '../../input/json.js'
import type { Connection } from '../connect.js'

const MAX_BYTES = 10_000_000

/** Reads a Transaction Builder file, however it was saved. */
export function readProposal(path: string): ParsedProposalFile {
  return parseProposalFile(readJsonValue(path, 'The proposal', MAX_BYTES))
}

/** `--out` for the first step, and a file beside it for an execution or a later step: `cut.execute.json`, `airdrop.2.json`. */
export function stepPath(out: string, { step }: ProposalStep, index: number): string {
  if (index === 0 && step !== 'execute') return out
  return `${out.replace(/\.json$/i, '')}.${step === 'execute' ? step : index + 1}.json`
}

/** Lets a proposal replace only an earlier one, and not the one that a scheduled operation still needs. */
export async function assertProposalReplaceable(
  { client }: Connection,
  path: string,
  replacement?: Call,
): Promise<void> {
  if (!existsSync(path)) return
  const refuse = (why: string): StoaError => new StoaError(`${path} ${why}.`, { hint: 'Choose another --out.' })
  let call: Call | undefined
  try {
    call = readProposal(path).calls[0]
  } catch {
    throw refuse('exists, and is not a proposal')
  }
  const old = call && call.data !== replacement?.data ? readOperationStep(call) : undefined
  if (old?.step !== 'execute') return
  const { timelock } = old.operation
  if ((await identifyAccount(client, { address: timelock })).kind !== 'timelock') return
  const state = await getOperationState(client, { timelock, id: operationId(old.operation) })
  if ('readyAt' in state) throw refuse('executes an operation that is scheduled, and would be lost')
}
