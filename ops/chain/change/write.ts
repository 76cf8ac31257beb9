// The one way in which a command changes a diamond: `openWriter`, then read what it needs, then `write`.
import { type TransactionReceipt, zeroAddress } from 'viem'
import type { ContractError } from '../../../sdk/chain/contract-error.js'
import { simulateCalls } from '../../../sdk/chain/simulate-calls.js'
import { StoaError } from '../../../sdk/errors.js'
import { formatNumber } from '../../../sdk/format.js'
import { rightfulCaller } from '../../../sdk/governance/find-actor.js'
import { identifyAccount } from '../../../sdk/governance/identify-account.js'
import type { WriteOptions } from '../../cli/chain-options.js'
import type { Result } from '../../cli/output.js'
import { confirm } from '../confirm.js'
import { connect } from '../connect.js'
import { findDiamond } from '../diamond.js'
import { openSender } from '../sender.js'
import { checkSafeOptions, writeProposal } from './propose.js'
import type { Change, Outcome, Writer } from './types.js'

/** Where a command that changes a diamond starts. It returns once the key has nothing pending, so read after it. */
export async function openWriter(options: WriteOptions): Promise<Writer> {
  const connection = await findDiamond(await connect(options), options)
  const safe = await checkSafeOptions(connection, options)
  if (safe) return { ...connection, from: safe, sender: undefined, options }
  const sender = await openSender(connection, options)
  return { ...connection, from: sender.address, sender, options }
}

/** The outcome of a dry run. */
export function dryRunOutcome(): Outcome {
  return { status: 'dry-run', receipts: [], json: { status: 'dry-run' }, text: 'Dry run: nothing was sent.' }
}

/** The outcome of transactions that were mined. */
export function sentOutcome(receipts: TransactionReceipt[]): Outcome {
  const transactions = receipts.map(({ transactionHash: hash, blockNumber, gasUsed }) => ({
    hash,
    blockNumber: Number(blockNumber),
    gasUsed: Number(gasUsed),
  }))
  const gas = formatNumber(transactions.reduce((sum, { gasUsed }) => sum + gasUsed, 0))
  const what =
    transactions.length === 1 ? `Transaction ${transactions[0]?.hash}` : `${transactions.length} transactions`
  return { status: 'sent', receipts, json: { status: 'sent', transactions }, text: `${what}, ${gas} gas.` }
}

/** Where a key was refused for lack of a right, says how to get the call made. */
export async function withAccessHint({ client, diamond }: Writer, refusal: unknown): Promise<unknown> {
  const address = await rightfulCaller(client, diamond, refusal)
  if (!address || address === zeroAddress) return refusal
  const { kind } = await identifyAccount(client, { address })
  const byRole = (refusal as ContractError).errorName === 'MissingRole'
  let hint = `Send it as ${address}${byRole ? ', or have that account run `stoa role grant`' : ''}.`
  if (kind === 'safe') hint = `${address} is a Safe. To propose this to it, add --safe ${address} --out FILE.`
  if (kind === 'timelock') {
    hint = `${address} is a timelock. To propose this, add --safe with the Safe that proposes to it, and --out FILE.`
  }
  return Object.assign(refusal as ContractError, { hint })
}

/** Simulates a change, says what it is, asks, and sends it. With `--safe`, writes it as a proposal. */
export async function write(writer: Writer, change: Change): Promise<Outcome> {
  const { client, chainId, from, sender, options } = writer
  const { summary, calls, onReceipt } = change
  if (!sender) return writeProposal(writer, change)

  await simulateCalls(client, { calls, from }).catch(async (refusal: unknown) => {
    throw await withAccessHint(writer, refusal)
  })
  const count = calls.length === 1 ? 'One transaction' : `${calls.length} transactions`
  if (!(await confirm(writer, options, `${summary}\n${count} from ${from} on chain ${chainId}.`)))
    return dryRunOutcome()

  const receipts: TransactionReceipt[] = []
  for (const call of calls) {
    const receipt = await sender.send(call).catch((error: StoaError) => {
      if (receipts.length === 0) throw error
      const message = `${receipts.length} of ${calls.length} transactions were mined. Then: ${error.message}`
      throw new StoaError(message, { hint: error.hint, cause: error })
    })
    onReceipt?.(receipt, receipts.length)
    receipts.push(receipt)
  }
  return sentOutcome(receipts)
}

/** A command's result: its own fields, with the outcome's. `done` is said only if the change was really made. */
export function resultOf(outcome: Outcome, json: Record<string, unknown>, done: string): Result {
  return {
    json: { ...json, ...outcome.json },
    text: outcome.status === 'sent' ? `${done}\n${outcome.text}` : outcome.text,
  }
}

/** The result of a command that found nothing to do, so that running it twice is no error. */
export function unchanged(json: Record<string, unknown>, fact: string): Result {
  return { json: { ...json, status: 'unchanged' }, text: `${fact}\nNothing was sent.` }
}
