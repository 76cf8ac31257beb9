import type { Address, PublicClient } from 'viem'
import { RpcFault } from '../../../sdk/chain/rpc/fault.js'
import { simulateCalls } from '../../../sdk/chain/simulate-calls.js'
import type { Call } from '../../../sdk/chain/write.js'
import { StoaError } from '../../../sdk/errors.js'
import { formatDuration, formatTime } from '../../../sdk/format.js'
import { identifyAccount } from '../../../sdk/governance/identify-account.js'
import {
  getOperationState,
  hasTimelockRole,
  type OperationStep,
  operationId,
  readOperationStep,
} from '../../../sdk/governance/timelock.js'

/** Whether a proposal would go through on today's state. */
export interface Simulation {
  succeeds: boolean
  message: string
}

const SUCCEEDS = 'It succeeds on the chain as it is now.'

/** A timelock does not run the calls that it schedules, and runs none before its time. So they are run here as it. */
async function simulateStep(
  client: PublicClient,
  safe: Address,
  call: Call,
  { step, operation, delay }: OperationStep,
  minDelay: number,
): Promise<string> {
  const { timelock, calls } = operation
  const role = step === 'schedule' ? 'proposer' : 'executor'
  if (!(await hasTimelockRole(client, { timelock, role, account: safe }))) {
    throw new StoaError(`The Safe does not have the timelock's ${role} role.`)
  }
  const found = await getOperationState(client, { timelock, id: operationId(operation) })
  if (found.state === 'done') throw new StoaError('The operation was executed already.')
  if (step === 'schedule' && found.state !== 'unscheduled') throw new StoaError('The operation is scheduled already.')
  if (delay !== undefined && delay < minDelay)
    throw new StoaError(`The timelock's delay is at least ${formatDuration(minDelay)}.`)

  await simulateCalls(client, { calls, from: timelock })
  if (step === 'schedule' || found.state === 'ready') await simulateCalls(client, { calls: [call], from: safe })
  if (found.state === 'ready') return SUCCEEDS
  const inner = "The timelock's calls succeed on the chain as it is now."
  if (found.state === 'waiting') return `${inner} They can be executed from ${formatTime(found.readyAt)}.`
  return step === 'schedule' ? inner : `${inner} The operation is not scheduled: not yet, or it was cancelled.`
}

async function run(client: PublicClient, safe: Address, calls: readonly Call[]): Promise<string> {
  const direct: Call[] = []
  const messages: string[] = []
  for (const call of calls) {
    const target = await identifyAccount(client, { address: call.to })
    // Such a call would succeed, and do nothing.
    if (call.data !== '0x' && !(await client.getCode({ address: call.to })))
      throw new StoaError(`There is no contract at ${call.to}.`)
    const step = readOperationStep(call)
    if (step && target.kind === 'timelock') messages.push(await simulateStep(client, safe, call, step, target.minDelay))
    else direct.push(call)
  }
  await simulateCalls(client, { calls: direct, from: safe })
  return [...new Set([...(direct.length > 0 ? [SUCCEEDS] : []), ...messages])].join(' ')
}

/** Runs a proposal's calls as its Safe, without sending them. */
export async function simulateProposal(
  client: PublicClient,
  safe: Address,
  calls: readonly Call[],
): Promise<Simulation> {
  try {
    return { succeeds: true, message: await run(client, safe, calls) }
  } catch (error) {
    if (!(error instanceof StoaError) || error instanceof RpcFault) throw error
    return { succeeds: false, message: `It would fail now. ${error.message}` }
  }
}
