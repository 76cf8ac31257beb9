import { type Address, type Client, decodeFunctionResult, parseEventLogs, type TransactionReceipt } from 'viem'
import { enumName } from '../chain/enums.js'
import { diamondCall, simulateCall, type Write } from '../chain/write.js'
import { diamondAbi } from '../generated/abi.js'
import type { OnSeasonId } from '../types.js'
import { defineRowsWrite } from './send-rows.js'

/** One token for one account. */
export interface AirdropRow {
  account: Address
  id: number
}

/** The contracts' `AirdropOutcome`, in order. */
export const rowOutcomes = [
  'delivered',
  'already-minted',
  'set-already-minted',
  'receiver-failed',
  'unknown-token',
  'zero-address',
  'token-taken',
] as const

/** A row of an airdrop, and what became of it. After `receiver-failed` the account's mint is still unused. */
export interface AirdropResult extends AirdropRow {
  outcome: Exclude<(typeof rowOutcomes)[number], 'unknown-token' | 'zero-address'>
}

/** An airdrop reverts in place of the other outcomes. */
function airdropOutcome(value: number): AirdropResult['outcome'] {
  return enumName(rowOutcomes, value, 'airdrop outcome') as AirdropResult['outcome']
}

/** Options of {@link airdrop}. */
export interface AirdropOptions extends OnSeasonId {
  rows: readonly AirdropRow[]
}

/** Mints to many accounts in one transaction, skipping those that cannot get their token. For an operator or the owner. */
export const airdrop: Write<AirdropOptions> = defineRowsWrite(({ diamond, seasonId, rows }) =>
  diamondCall(diamond, 'airdrop', [
    BigInt(seasonId),
    rows.map((row) => row.account),
    rows.map((row) => BigInt(row.id)),
  ]),
)

/** What {@link airdrop} would do with each row, if `from` sent it now, with at most `gas`. */
export async function previewAirdrop(
  client: Client,
  options: AirdropOptions & { from: Address; gas?: bigint },
): Promise<AirdropResult[]> {
  const data = await simulateCall(client, { ...airdrop.call(options), from: options.from, gas: options.gas })
  const values = decodeFunctionResult({ abi: diamondAbi, functionName: 'airdrop', data })
  return options.rows.map((row, index) => ({
    ...row,
    outcome: airdropOutcome(values[index] ?? -1),
  }))
}

/** The rows that an airdrop's transaction skipped. */
export function skippedInAirdrop({ to, logs }: TransactionReceipt): AirdropResult[] {
  // A receiver's hook can emit a look-alike event.
  const ours = logs.filter((log) => log.address === to)
  return parseEventLogs({ abi: diamondAbi, eventName: 'AirdropSkipped', logs: ours }).map(({ args }) => ({
    account: args.account,
    id: Number(args.id),
    outcome: airdropOutcome(args.outcome),
  }))
}
