import {
  type Address,
  type Client,
  decodeFunctionData,
  encodeFunctionData,
  getAbiItem,
  type Hex,
  keccak256,
  slice,
  zeroAddress,
  zeroHash,
} from 'viem'
import { getBlock, readContract } from 'viem/actions'
import { explained } from '../chain/contract-error.js'
import { scanLogs } from '../chain/logs.js'
import { steady } from '../chain/rpc/steady.js'
import { type Call, defineWrite, type Write } from '../chain/write.js'
import type { AtBlock, FromBlock } from '../types.js'
import { timelockAbi as abi, timelockRoleIds } from './abi.js'

/** Calls that a timelock makes together, after a delay. */
export interface Operation {
  timelock: Address
  calls: readonly (Call & { value?: bigint })[]
  /** An operation that must be done first. Default: none. */
  predecessor?: Hex
  /** Tells it from an earlier operation with the same calls. */
  salt: Hex
  /** Whether it uses the batch functions, which gives it another id. Default: if it has several calls. */
  batch?: boolean
}

/** A call to a timelock that schedules or executes an operation. */
export interface OperationStep {
  step: 'schedule' | 'execute'
  operation: Operation
  /** Seconds. Only a schedule has one. */
  delay: bigint | undefined
}

/** Where an operation stands. A cancelled one is `unscheduled` again. */
export type OperationState = { state: 'unscheduled' | 'done' } | { state: 'waiting' | 'ready'; readyAt: number }

/** An operation that is scheduled and not yet executed. */
export interface PendingOperation extends Operation {
  readyAt: number
}

/** What `getTimestamp` gives for an operation that was executed. */
const DONE = 1n

function encodeStep({ timelock: to, calls, predecessor = zeroHash, salt, batch }: Operation, delay?: bigint): Call {
  const [only] = calls
  if (only && !(batch ?? calls.length > 1)) {
    const args = [only.to, only.value ?? 0n, only.data, predecessor, salt] as const
    if (delay === undefined) return { to, data: encodeFunctionData({ abi, functionName: 'execute', args }) }
    return { to, data: encodeFunctionData({ abi, functionName: 'schedule', args: [...args, delay] }) }
  }
  const args = [
    calls.map((call) => call.to),
    calls.map((call) => call.value ?? 0n),
    calls.map((call) => call.data),
    predecessor,
    salt,
  ] as const
  if (delay === undefined) return { to, data: encodeFunctionData({ abi, functionName: 'executeBatch', args }) }
  return { to, data: encodeFunctionData({ abi, functionName: 'scheduleBatch', args: [...args, delay] }) }
}

/** The call that starts an operation's delay. */
export function scheduleCall(operation: Operation, delay: number): Call {
  return encodeStep(operation, BigInt(delay))
}

/** The call that carries an operation out. */
export function executeCall(operation: Operation): Call {
  return encodeStep(operation)
}

/** The timelock's id for an operation, which is the hash of the arguments that execute it. */
export function operationId(operation: Operation): Hex {
  return keccak256(slice(executeCall(operation).data, 4))
}

/** The operation that a call schedules or executes, if it does either. */
export function readOperationStep({ to: timelock, data }: Call): OperationStep | undefined {
  try {
    const { functionName, args } = decodeFunctionData({ abi, data })
    const step = functionName.startsWith('schedule') ? 'schedule' : 'execute'
    if (functionName === 'schedule' || functionName === 'execute') {
      const [to, value, payload, predecessor, salt, delay] = args
      return { step, delay, operation: { timelock, calls: [{ to, value, data: payload }], predecessor, salt } }
    }
    if (functionName !== 'scheduleBatch' && functionName !== 'executeBatch') return undefined
    const [targets, values, payloads, predecessor, salt, delay] = args
    if (values.length !== targets.length || payloads.length !== targets.length) return undefined
    const calls = targets.map((to, index) => ({ to, value: values[index] as bigint, data: payloads[index] as Hex }))
    return { step, delay, operation: { timelock, calls, predecessor, salt, batch: true } }
  } catch {
    return undefined
  }
}

/** Whether a timelock's operation is scheduled, and from when it can be executed. */
export async function getOperationState(
  client: Client,
  { timelock, id }: { timelock: Address; id: Hex },
): Promise<OperationState> {
  const [readyAt, { timestamp }] = await explained(
    Promise.all([
      readContract(steady(client), { abi, address: timelock, functionName: 'getTimestamp', args: [id] }),
      getBlock(steady(client)),
    ]),
  )
  if (readyAt <= DONE) return { state: readyAt === DONE ? 'done' : 'unscheduled' }
  return { state: readyAt <= timestamp ? 'ready' : 'waiting', readyAt: Number(readyAt) }
}

/** The pending operation that makes exactly these calls, if there is one. Only its event tells its salt. */
export async function findPendingOperation(
  client: Client,
  { timelock, calls, ...range }: Pick<Operation, 'timelock' | 'calls'> & FromBlock & AtBlock,
): Promise<PendingOperation | undefined> {
  const events = [getAbiItem({ abi, name: 'CallSalt' })]
  for (const { args } of await scanLogs(client, { address: timelock, events, ...range })) {
    const operation = { timelock, calls, salt: args.salt }
    if (operationId(operation) !== args.id) continue
    const found = await getOperationState(client, { timelock, id: args.id })
    if ('readyAt' in found) return { ...operation, readyAt: found.readyAt }
  }
  return undefined
}

/** Whether an account may propose, execute or cancel. The executor's role can be open to all. */
export async function hasTimelockRole(
  client: Client,
  { timelock, role, account }: { timelock: Address; role: keyof typeof timelockRoleIds; account: Address },
): Promise<boolean> {
  const has = (holder: Address): Promise<boolean> =>
    explained(
      readContract(steady(client), {
        abi,
        address: timelock,
        functionName: 'hasRole',
        args: [timelockRoleIds[role], holder],
      }),
    )
  return (await has(account)) || (role === 'executor' && (await has(zeroAddress)))
}

/** Drops an operation that is scheduled and not yet executed. For one of the timelock's cancellers. */
export const cancelOperation: Write<{ timelock: Address; id: Hex }> = defineWrite(({ timelock, id }) => ({
  to: timelock,
  data: encodeFunctionData({ abi, functionName: 'cancel', args: [id] }),
}))
