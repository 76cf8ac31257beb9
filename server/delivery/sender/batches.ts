import { type Address, concat, decodeFunctionData, type Hex, keccak256, parseTransaction, slice } from 'viem'
import { type Fees, priceCap } from '../../../ops/chain/fees.js'
import { l1Fee } from '../../../sdk/chain/l1-fee.js'
import { broadcast as offer } from '../../../sdk/chain/rpc/broadcast.js'
import type { Call } from '../../../sdk/chain/write.js'
import { onchainSeasonAbi, seasonAbi } from '../../../sdk/generated/abi.js'
import type { AirdropRow } from '../../../sdk/mint/airdrop.js'
import { signBatch } from '../../../sdk/mint/batch.js'
import { mintBatchWithVoucher } from '../../../sdk/mint/mint-batch.js'
import { raiseLevel, signLevel } from '../../../sdk/modules/onchain/levels.js'
import type { Hold } from '../causes.js'
import type { Sql } from '../store/database.js'
import { chainTime, type Round } from './round.js'

/** A row of `batches` that is not settled. */
export interface OpenBatch {
  id: string
  payer: Address
  nonce: number
  hashes: Hex[]
  deadline: number
  signed_block: number
  /** Since it was last signed. */
  age_ms: number
}

/** A transaction of the payer's. */
export interface Unsigned extends Call {
  nonce: number
  gas: bigint
  fees: Fees
}

/** A token, and the level that it is to reach. */
export interface Raise {
  id: number
  level: number
}

/** What a transaction carries to a season: rows, or a raise. One that only fills a gap in the nonces has neither. */
export interface Cargo {
  to: Address
  rows: AirdropRow[]
  raise?: Raise | undefined
}

/** What the chain shows of a batch's cargo: whether any of it arrived, and how to store that. */
export interface Verdict {
  hadEffect: boolean
  save(sql: Sql): Promise<void>
}

/** A transaction that is signed, with the most that it can cost. */
export interface Signed {
  raw: Hex
  hash: Hex
  cost: bigint
}

/** A reward that a wallet refused on the chain waits this long before it can go to another. */
const VOUCHER_SECONDS = 600

export function readOpenBatches(sql: Sql): Promise<OpenBatch[]> {
  return sql.query(
    `select id::text, payer, nonce::float8, hashes, deadline::float8, signed_block::float8,
       (extract(epoch from now() - signed_at) * 1000)::float8 as age_ms
     from batches where state = 'open' order by batches.nonce`,
  )
}

/** A batch's latest transaction. */
export async function readTransaction(sql: Sql, id: string): Promise<Unsigned & Cargo & { raw: Hex }> {
  const [{ raw }] = (await sql.query('select raw from batches where id = $1', [id])) as [{ raw: Hex }]
  const { to, data = '0x', nonce = 0, gas = 0n, ...rest } = parseTransaction(raw)
  const { gasPrice = 0n, maxFeePerGas = 0n, maxPriorityFeePerGas = 0n } = rest
  const fees = rest.type === 'legacy' ? { gasPrice } : { maxFeePerGas, maxPriorityFeePerGas }
  const call = data === '0x' ? undefined : decodeFunctionData({ abi: [...seasonAbi, ...onchainSeasonAbi], data })
  const [accounts = [], ids = []] = call?.functionName === 'mintBatchWithVoucher' ? call.args : []
  const rows = accounts.map((account, index) => ({ account, id: Number(ids[index]) }))
  const raise =
    call?.functionName === 'raiseLevel' ? { id: Number(call.args[0]), level: Number(call.args[1]) } : undefined
  return { raw, to: to as Address, data, nonce, gas, fees, rows, raise }
}

/** The call that delivers a cargo, with the signer's signature. */
export async function signCargo(
  round: Round,
  { to: season, rows, raise }: Cargo,
  deadline: number = chainTime(round) + VOUCHER_SECONDS,
): Promise<{ call: Call; deadline: number }> {
  const [{ signer }, terms] = [round.config, { chainId: round.chain.chainId, season, deadline }]
  const call = raise
    ? raiseLevel.call(await signLevel(signer, { ...terms, ...raise }))
    : mintBatchWithVoucher.call(await signBatch(signer, { ...terms, rows }))
  return { call, deadline }
}

/** A batch's data with noise for its signature, which fills the last three words. It costs no less on L1. */
function withoutSignature(data: Hex): Hex {
  if (data === '0x') return data
  return concat([slice(data, 0, -96), ...(['0x01', '0x02', '0x03'] as const).map((seed) => keccak256(seed))])
}

export async function signTransaction({ config, chain }: Round, unsigned: Unsigned): Promise<Signed> {
  const { to, data, nonce, gas, fees } = unsigned
  const raw = await config.payer.signTransaction({ chainId: chain.chainId, to, data, nonce, gas, ...fees })
  // The node must not see a voucher that is not stored yet.
  const dataFee = await l1Fee(chain.client, { to, data: withoutSignature(data) })
  return { raw, hash: keccak256(raw), cost: gas * priceCap(fees) + dataFee }
}

/** Stores a new batch, and gives its id. Nothing is broadcast before this has committed. */
export async function insertBatch(
  { config, head }: Round,
  sql: Sql,
  { raw, hash, cost, nonce, deadline }: Signed & { nonce: number; deadline: number },
): Promise<string> {
  const [{ id }] = (await sql.query(
    `insert into batches (payer, nonce, hashes, raw, deadline, cost, signed_block)
     values ($1, $2, array[$3::text], $4, $5, $6, $7) returning id::text`,
    [config.payer.address, nonce, hash, raw, deadline, String(cost), String(head.number)],
  )) as [{ id: string }]
  return id
}

/** Hands a stored transaction to the node. Its answer decides no outcome: at most it says why the queue waits. */
export async function broadcast({ chain, memory }: Round, id: string, raw: Hex): Promise<Hold | undefined> {
  const answer = await offer(chain.client, raw)
  if (answer.status === 'unknown') throw answer.error
  // "Replacement underpriced" means that another transaction has the nonce. The chain will tell which wins.
  const reason = answer.status === 'refused' && !/replacement/i.test(answer.reason) ? answer.error.message : undefined
  const cause = /insufficient funds/i.test(reason ?? '') ? 'no-gas-money' : 'refused'
  const refusal: Hold | undefined = reason === undefined ? undefined : { cause, note: reason }
  memory.broadcasts.set(id, { at: Date.now(), refusal })
  return refusal
}

/** The first nonce that neither the chain, nor the node's pool, nor an open batch has. */
export async function freeNonce({ chain, config, nonce }: Round, open: readonly OpenBatch[]): Promise<number> {
  const { address } = config.payer
  let free = Math.max(nonce, await chain.client.getTransactionCount({ address, blockTag: 'pending' }))
  while (open.some((batch) => batch.payer === address && batch.nonce === free)) free++
  return free
}
