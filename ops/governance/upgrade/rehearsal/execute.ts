// Makes a cut on a fork in the way that it will be made on the chain.
import {
  type Address,
  concat,
  encodeFunctionData,
  type Hex,
  numberToHex,
  pad,
  parseAbi,
  zeroAddress,
  zeroHash,
} from 'viem'
import type { Call } from '../../../../sdk/chain/write.js'
import { formatDuration } from '../../../../sdk/format.js'
import { timelockRoleIds } from '../../../../sdk/governance/abi.js'
import { type ProposalStep, remainingProposal, requireSafe } from '../../../../sdk/governance/create-proposal.js'
import type { SafeAccount } from '../../../../sdk/governance/identify-account.js'
import type { PendingOperation } from '../../../../sdk/governance/timelock.js'
import type { Fork } from '../../../chain/fork.js'

/** Who makes a cut: an account by itself, or a Safe by a proposal, which a timelock may have scheduled already. */
export type Actor =
  | { from: Address; scheduled?: undefined }
  | { safe: Address; nonce: number | undefined; scheduled: PendingOperation | undefined }

/** How a cut was made. */
export interface Execution {
  /** For a person: `the Safe 0x… (2 of 3 signers)`. */
  through: string
  /** The Safe's transactions, if it went through one. */
  steps: Pick<ProposalStep, 'step' | 'nonce' | 'safeTxHash'>[]
  /** The timelock's operation, if the cut was scheduled before the rehearsal. */
  scheduled: { operationId: Hex; readyAt: number } | null
  /** By the transaction that made the cut. */
  gasUsed: number
}

const abi = parseAbi([
  'function approveHash(bytes32 hash)',
  'function execTransaction(address to, uint256 value, bytes data, uint8 operation, uint256 safeTxGas, uint256 baseGas, uint256 gasPrice, address gasToken, address refundReceiver, bytes signatures)',
  'function grantRole(bytes32 role, address account)',
])

/** The same in every version of the Safe. */
const NONCE_SLOT = 5

/** Has enough signers approve the hash that their wallets will show. The Safe executes only if that hash is right. */
async function executeAsSafe(fork: Fork, safe: Address, account: SafeAccount, step: ProposalStep): Promise<bigint> {
  const signers = account.signers.slice(0, account.threshold).toSorted((a, b) => (BigInt(a) < BigInt(b) ? -1 : 1))
  const approval = encodeFunctionData({ abi, functionName: 'approveHash', args: [step.safeTxHash] })
  for (const signer of signers) await fork.send(signer, { to: safe, data: approval })
  // A signature whose v is 1 stands for its signer's approval on chain.
  const signatures = concat(signers.flatMap((signer): Hex[] => [pad(signer), zeroHash, '0x01']))
  const args = [step.to, 0n, step.data, 0, 0n, 0n, 0n, zeroAddress, zeroAddress, signatures] as const
  const data = encodeFunctionData({ abi, functionName: 'execTransaction', args })
  return (await fork.send(signers[0] as Address, { to: safe, data })).gasUsed
}

/** Runs the very transactions that a key would send, or that a Safe's signers would sign. */
export async function execute(fork: Fork, actor: Actor, call: Call): Promise<Execution> {
  if ('from' in actor) {
    const { gasUsed } = await fork.send(actor.from, call)
    return { through: `the account ${actor.from}`, steps: [], scheduled: null, gasUsed: Number(gasUsed) }
  }
  const { client, anvil } = fork
  const { safe, nonce, scheduled } = actor
  const account = await requireSafe(client, actor)
  const { steps, timelock } = await remainingProposal(client, { safe, nonce, calls: [call] }, scheduled)
  // Proposals that are queued before this one are passed over.
  await anvil.setStorageAt({ address: safe, index: NONCE_SLOT, value: numberToHex(steps[0].nonce, { size: 32 }) })
  if (timelock && !timelock.safeMayExecute) {
    const data = encodeFunctionData({ abi, functionName: 'grantRole', args: [timelockRoleIds.executor, safe] })
    await fork.send(timelock.address, { to: timelock.address, data })
  }

  let gasUsed = 0n
  for (const step of steps) {
    if (timelock && step.step === 'execute') {
      const seconds = scheduled ? scheduled.readyAt - Number((await client.getBlock()).timestamp) : timelock.delay
      await anvil.increaseTime({ seconds: Math.max(seconds, 0) })
      await anvil.mine({ blocks: 1 })
    }
    gasUsed = await executeAsSafe(fork, safe, account, step)
  }
  const after = timelock ? ` and the timelock ${timelock.address} (${formatDuration(timelock.delay)})` : ''
  return {
    through: `the Safe ${safe} (${account.threshold} of ${account.signers.length} signers)${after}`,
    steps: steps.map(({ step, nonce, safeTxHash }) => ({ step, nonce, safeTxHash })),
    scheduled: timelock && scheduled ? { operationId: timelock.operationId, readyAt: scheduled.readyAt } : null,
    gasUsed: Number(gasUsed),
  }
}
