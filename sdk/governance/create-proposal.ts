import { type Address, type Client, encodePacked, getAddress, type Hex, keccak256 } from 'viem'
import { estimateGas, getChainId } from 'viem/actions'
import { explainError, explained } from '../chain/contract-error.js'
import { RpcFault } from '../chain/rpc/fault.js'
import { steady } from '../chain/rpc/steady.js'
import { type Call, MAX_TRANSACTION_GAS } from '../chain/write.js'
import { StoaError } from '../errors.js'
import { formatNumber } from '../format.js'
import { findActor } from './find-actor.js'
import { describeAccount, identifyAccount, type SafeAccount } from './identify-account.js'
import { createProposalFile, type ProposalFile } from './proposal-file.js'
import { getSafeHashes, hasKnownHashes, type SafeHashes } from './safe-hashes.js'
import { executeCall, hasTimelockRole, type Operation, operationId, scheduleCall } from './timelock.js'

/** Options of {@link createProposal}. */
export interface CreateProposalOptions {
  safe: Address
  calls: readonly Call[]
  /** What the Transaction Builder calls the file. */
  name?: string | undefined
  /** The first step's nonce, when other proposals are queued. Default: the Safe's next. */
  nonce?: number | undefined
}

/** One transaction of the Safe: its call, its file, and the hashes that its signers will see. */
export interface ProposalStep extends Call, SafeHashes {
  step: 'call' | 'schedule' | 'execute'
  nonce: number
  file: ProposalFile
}

/** What a Safe must sign for some calls to be made. */
export interface Proposal {
  chainId: number
  safe: Address
  /** Absent if the Safe makes the calls itself. `delay` is in seconds. */
  timelock: { address: Address; delay: number; operationId: Hex; safeMayExecute: boolean } | undefined
  /** With consecutive nonces: a step for each call, or else the timelock's schedule and execute. */
  steps: [ProposalStep, ...ProposalStep[]]
}

/** The Safe at an address. Rejects if it is something else, is too old, or has used `nonce`. */
export async function requireSafe(
  client: Client,
  { safe, nonce }: Pick<CreateProposalOptions, 'safe' | 'nonce'>,
): Promise<SafeAccount> {
  const account = await identifyAccount(client, { address: safe })
  if (account.kind !== 'safe') {
    throw new StoaError(`${safe} is not a Safe on this chain: it is ${describeAccount(account)}.`, {
      hint: account.kind === 'timelock' ? 'Name the Safe that proposes to it.' : 'Check the address and the chain.',
    })
  }
  if (!hasKnownHashes(account.version)) {
    throw new StoaError(`${safe} is ${describeAccount(account)}. Proposals need version 1.3.0 or later.`)
  }
  if (nonce !== undefined && !(Number.isSafeInteger(nonce) && nonce >= account.nonce)) {
    throw new StoaError(`The Safe cannot use nonce ${nonce}: its next is ${account.nonce}.`)
  }
  return account
}

/** A timelock makes all of an operation's calls in one transaction. */
async function assertFits(client: Client, { timelock, calls }: Operation): Promise<void> {
  let gas = 0n
  for (const call of calls) {
    gas += await estimateGas(steady(client), { ...call, account: timelock }).catch((error: unknown) => {
      if (explainError(error) instanceof RpcFault) throw explainError(error)
      // One that depends on those before it cannot be estimated alone.
      return 0n
    })
  }
  if (gas <= MAX_TRANSACTION_GAS) return
  throw new StoaError(`The timelock would need ${formatNumber(gas)} gas for this, more than a transaction may use.`, {
    hint: 'Propose it in smaller parts, or give the Safe the role that it needs to act by itself.',
  })
}

/** Simulates calls, and turns them into what a Safe signs: directly, or through the timelock that owns the diamond. */
export function createProposal(client: Client, options: CreateProposalOptions): Promise<Proposal> {
  return remainingProposal(client, options, undefined)
}

/** The same, but if the calls are `scheduled` already, only the step that executes them. */
export async function remainingProposal(
  client: Client,
  options: CreateProposalOptions,
  scheduled: Operation | undefined,
): Promise<Proposal> {
  const { calls, name = 'Stoa Seasons' } = options
  if (calls.some(({ value }) => value)) throw new StoaError('A proposal cannot send ether, as one of these calls does.')
  const safe = getAddress(options.safe)
  const [chainId, account] = await Promise.all([explained(getChainId(steady(client))), requireSafe(client, options)])
  const firstNonce = options.nonce ?? account.nonce
  const actor = await findActor(client, { safe, calls })

  function toStep(step: ProposalStep['step'], { to, data }: Call, index: number, label: string): ProposalStep {
    const transaction = { chainId, safe, nonce: firstNonce + index, to, data }
    const file = createProposalFile({ ...transaction, name: label ? `${name} (${label})` : name })
    return { step, nonce: transaction.nonce, to, data, ...getSafeHashes(transaction), file }
  }
  if (actor.minDelay === undefined) {
    const steps = calls.map((call, index) =>
      toStep('call', call, index, calls.length > 1 ? `${index + 1} of ${calls.length}` : ''),
    )
    return { chainId, safe, timelock: undefined, steps: steps as Proposal['steps'] }
  }

  const { address, minDelay: delay } = actor
  // The same for the same proposal, so that anyone can reproduce it; another for the same calls at a later nonce.
  const salt = keccak256(encodePacked(['address', 'uint256'], [safe, BigInt(firstNonce)]))
  const operation = scheduled ?? { timelock: address, calls, salt }
  if (calls.length > 1) await assertFits(client, operation)
  const safeMayExecute = await hasTimelockRole(client, { timelock: address, role: 'executor', account: safe })
  return {
    chainId,
    safe,
    timelock: { address, delay, operationId: operationId(operation), safeMayExecute },
    steps: scheduled
      ? [toStep('execute', executeCall(operation), 0, 'execute')]
      : [
          toStep('schedule', scheduleCall(operation, delay), 0, 'schedule'),
          toStep('execute', executeCall(operation), 1, 'execute'),
        ],
  }
}
