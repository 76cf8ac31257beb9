import {
  type Address,
  type Client,
  decodeFunctionResult,
  isAddressEqual,
  parseEventLogs,
  type TransactionReceipt,
  zeroAddress,
} from 'viem'
import { enumName } from '../chain/enums.js'
import { seasonCall, simulateCall, type Write } from '../chain/write.js'
import { StoaError } from '../errors.js'
import { diamondAbi, erc721SeasonAbi, seasonAbi } from '../generated/abi.js'
import type { OnDiamond } from '../types.js'
import { type AirdropRow, rowOutcomes as outcomes } from './airdrop.js'
import { type Batch, rowKey } from './batch.js'
import { defineRowsWrite } from './send-rows.js'

/** A row of a batch, and what became of it. After `receiver-failed` the account's mint is still unused. */
export interface BatchResult extends AirdropRow {
  outcome: (typeof outcomes)[number]
}

type SignedRows = Omit<Batch, 'version' | 'chainId'>

/** Mints to a batch's accounts, skipping those that cannot get their token. Anyone may send it. */
export const mintBatchWithVoucher: Write<SignedRows> = defineRowsWrite(({ season, rows, deadline, signature }) =>
  seasonCall(season, 'mintBatchWithVoucher', [
    rows.map((row) => row.account),
    rows.map((row) => BigInt(row.id)),
    BigInt(deadline),
    signature,
  ]),
)

/** What {@link mintBatchWithVoucher} would do with each row, if `from` sent it now, with at most `gas`. */
export async function previewBatch(
  client: Client,
  options: SignedRows & { from: Address; gas?: bigint | undefined },
): Promise<BatchResult[]> {
  const data = await simulateCall(client, {
    ...mintBatchWithVoucher.call(options),
    from: options.from,
    gas: options.gas,
  })
  const values = decodeFunctionResult({ abi: seasonAbi, functionName: 'mintBatchWithVoucher', data })
  return options.rows.map(({ account, id }, index) => ({
    account,
    id,
    outcome: enumName(outcomes, values[index] ?? -1, 'batch outcome'),
  }))
}

/** The single mints in the logs of a season of either kind, with the ids that the mint functions take. */
function mintsIn(logs: TransactionReceipt['logs']): { account: Address; id: bigint }[] {
  const editions = parseEventLogs({ abi: erc721SeasonAbi, eventName: 'EditionMinted', logs })
  const originals = new Map(editions.map(({ args }) => [args.tokenId, args.originalId]))
  return [
    ...parseEventLogs({ abi: seasonAbi, eventName: 'TransferSingle', logs }).map(({ args }) => args),
    ...parseEventLogs({ abi: erc721SeasonAbi, eventName: 'Transfer', logs }).map(({ args }) => ({
      ...args,
      id: originals.get(args.tokenId) ?? args.tokenId,
    })),
  ]
    .filter(({ from }) => from === zeroAddress)
    .map(({ to, id }) => ({ account: to, id }))
}

/**
 * What a batch's transaction did with each row. A mint counts above a skip: a receiver's hook can send the same batch
 * again, and a row then has both.
 */
export function batchResults(
  { logs, transactionHash }: Pick<TransactionReceipt, 'logs' | 'transactionHash'>,
  { diamond, season, rows }: OnDiamond & Pick<Batch, 'season' | 'rows'>,
): BatchResult[] {
  // A hook can emit a look-alike event.
  const from = (address: Address): typeof logs => logs.filter((log) => isAddressEqual(log.address, address))
  const values = new Map<string, number>()
  for (const { args } of parseEventLogs({ abi: diamondAbi, eventName: 'BatchSkipped', logs: from(diamond) })) {
    values.set(rowKey(args), args.outcome)
  }
  for (const mint of mintsIn(from(season))) values.set(rowKey(mint), outcomes.indexOf('delivered'))
  return rows.map(({ account, id }) => {
    const value = values.get(rowKey({ account, id }))
    if (value !== undefined) return { account, id, outcome: enumName(outcomes, value, 'batch outcome') }
    throw new StoaError(`Transaction ${transactionHash} neither delivered nor skipped token ${id} for ${account}.`)
  })
}
