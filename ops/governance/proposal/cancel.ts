import { type Address, type Hex, isHash } from 'viem'
import { readDiamond } from '../../../sdk/chain/read.js'
import { StoaError } from '../../../sdk/errors.js'
import { describeAccount, identifyAccount } from '../../../sdk/governance/identify-account.js'
import {
  cancelOperation,
  getOperationState,
  hasTimelockRole,
  operationId,
  readOperationStep,
} from '../../../sdk/governance/timelock.js'
import { readProposal } from '../../chain/change/proposal-files.js'
import type { Writer } from '../../chain/change/types.js'
import { openWriter, resultOf, write } from '../../chain/change/write.js'
import type { WriteOptions } from '../../cli/chain-options.js'
import type { Result } from '../../cli/output.js'

async function findOperation({ client, diamond }: Writer, target: string): Promise<{ timelock: Address; id: Hex }> {
  if (isHash(target)) return { timelock: await readDiamond(client, { diamond }, 'owner', []), id: target }
  const [step, ...more] = readProposal(target).calls.flatMap((call) => readOperationStep(call) ?? [])
  if (more.length > 0) throw new StoaError(`${target} holds several operations.`, { hint: 'Name one by its id.' })
  if (step) return { timelock: step.operation.timelock, id: operationId(step.operation) }
  throw new StoaError(`${target} does not go through a timelock, so there is nothing on chain to cancel.`, {
    hint: "Leave it unsigned, or reject it in Safe's web app, which uses up its nonce.",
  })
}

/** Cancels the timelock's operation that a file schedules or executes, or that has this id. */
export async function cancelProposal(target: string, options: WriteOptions): Promise<Result> {
  const writer = await openWriter(options)
  const { client, from } = writer
  const { timelock, id } = await findOperation(writer, target)
  const account = await identifyAccount(client, { address: timelock })
  if (account.kind !== 'timelock')
    throw new StoaError(`${timelock} is not a timelock: it is ${describeAccount(account)}.`)

  const { state } = await getOperationState(client, { timelock, id })
  if (state === 'done') throw new StoaError(`Operation ${id} was executed already, so it cannot be cancelled.`)
  if (state === 'unscheduled') throw new StoaError(`Operation ${id} is not scheduled: not yet, or it was cancelled.`)
  if (!(await hasTimelockRole(client, { timelock, role: 'canceller', account: from }))) {
    throw new StoaError(`${from} is not a canceller of the timelock ${timelock}.`, {
      hint: 'A proposer usually is: add --safe ADDRESS --out FILE.',
    })
  }
  const calls = [cancelOperation.call({ timelock, id })]
  const outcome = await write(writer, { summary: `Cancel the timelock's operation ${id}.`, calls })
  return resultOf(outcome, { operationId: id }, `Cancelled operation ${id}.`)
}
