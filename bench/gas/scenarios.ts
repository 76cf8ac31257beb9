import { CID } from 'multiformats/cid'
import { create as createDigest } from 'multiformats/hashes/digest'
import { type Address, getAddress, keccak256, sha256, slice, type TransactionReceipt, toBytes, toHex } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { foundry } from 'viem/chains'
import type { LocalStack } from '../../ops/local/stack.js'
import { anvilKey } from '../../ops/process/anvil.js'
import {
  airdrop,
  getBalance,
  getStatus,
  mintWithVoucher,
  type SeasonSettings,
  signVoucher,
  transfer,
} from '../../sdk/index.js'
import { signBatch } from '../../sdk/mint/batch.js'
import { mintBatchWithVoucher } from '../../sdk/mint/mint-batch.js'
import type { CreateSeason } from './contenders.js'

/** Gas by the name of what was done. */
export type Figures = Record<string, number>

/** A zero byte of calldata is 12 gas cheaper, and signatures differ with the diamond's address. */
export const NOISE = 60
export const signer = privateKeyToAccount(anvilKey(9))
export const DEADLINE = 4_000_000_000
export const RECIPIENTS = Array.from({ length: 100 }, (_, index) => getAddress(slice(keccak256(toHex(index)), 12)))
const [DAG_PB, SHA2_256] = [0x70, 0x12]

let seasons = 0

/** A voucher season of 100 tokens, on a CID of its own. */
export function settings(changes: Partial<SeasonSettings> = {}): SeasonSettings {
  const cid = CID.createV1(DAG_PB, createDigest(SHA2_256, sha256(toBytes(++seasons), 'bytes')))
  const base = { name: 'Spring Stillness', symbol: 'SPRING', baseUri: `ipfs://${cid}/`, tokenCount: 100 }
  return { ...base, firstId: 1, rule: 'voucher', signer: signer.address, ...changes }
}

export function gasOf({ gasUsed }: TransactionReceipt): number {
  return Number(gasUsed)
}

/** Account `index` sends its own voucher. */
async function mint(stack: LocalStack, index: number, season: Address, ids: number[]): Promise<number> {
  const client = stack.clientOf(index)
  const { address: account } = client.account
  const voucher = await signVoucher(signer, { chainId: foundry.id, season, account, ids, deadline: DEADLINE })
  const gas = gasOf(await mintWithVoucher(client, voucher))
  for (const id of ids) {
    if ((await getBalance(client, { season, account, id })) !== 1) throw new Error(`Token ${id} was not minted.`)
  }
  return gas
}

/** The gas for each recipient, where all get their token on one signature. */
async function mintBatch(stack: LocalStack, season: Address, idOf: (index: number) => number): Promise<number> {
  const client = stack.clientOf(0)
  const rows = RECIPIENTS.map((account, index) => ({ account, id: idOf(index) }))
  const batch = await signBatch(signer, { chainId: foundry.id, season, rows, deadline: DEADLINE })
  const gas = gasOf(await mintBatchWithVoucher(client, batch))
  for (const row of rows) {
    if ((await getBalance(client, { season, ...row })) !== 1) throw new Error(`${row.account} got no token.`)
  }
  return Math.ceil(gas / rows.length)
}

/** What every contender does, in its second season. */
export async function compared(stack: LocalStack, create: CreateSeason): Promise<Figures> {
  await create(settings())
  const { season, receipt } = await create(settings())
  const holder = stack.clientOf(1)
  const move = { season, from: holder.account.address, to: stack.clientOf(3).account.address, id: 1 }
  return {
    'Batch: each of 100 new accounts': await mintBatch(stack, season, () => 1),
    'Batch: each of the same 100, a later token': await mintBatch(stack, season, () => 2),
    'First mint in a season': await mint(stack, 1, season, [1]),
    'A later mint': await mint(stack, 1, season, [2]),
    'Ten tokens at once': await mint(stack, 2, season, [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]),
    'Transfer to a new holder': gasOf(await transfer(holder, move)),
    'Create a season': gasOf(receipt),
  }
}

/** What the peers cannot do, and how ours scales. */
export async function oursOnly(stack: LocalStack, create: CreateSeason): Promise<Figures> {
  const { diamond } = stack
  const owner = stack.clientOf(0)
  const firstMint = async (changes: Partial<SeasonSettings>, id: number): Promise<number> =>
    mint(stack, 1, (await create(settings(changes))).season, [id])

  const longName = await create(settings({ name: 'Stoa Rewards: The Spring of Stillness, 2027' }))
  const { seasonCount: seasonId } = await getStatus(owner, { diamond })
  const rows = RECIPIENTS.map((account) => ({ account, id: 1 }))
  const bigSet = { tokenCount: 10_000, sets: [{ from: 1, to: 10_000 }] }
  const figures: Figures = {
    'Create a season with a long name': gasOf(longName.receipt),
    'Airdrop, for each of 100 recipients': Math.ceil(
      gasOf(await airdrop(owner, { diamond, seasonId, rows })) / rows.length,
    ),
    'Batch: each of 100, all with another token': await mintBatch(
      stack,
      (await create(settings())).season,
      (index) => 1 + index,
    ),
    'Batch: each of 100, from a set of 10,000': await mintBatch(
      stack,
      (await create(settings(bigSet))).season,
      (index) => 1 + index * 97,
    ),
    'First mint from a set of 10,000': await firstMint(bigSet, 5000),
    'First mint at id 65,000': await firstMint({ tokenCount: 65_536 }, 65_000),
  }
  for (let count = (await getStatus(owner, { diamond })).seasonCount; count < 999; count++) await create(settings())
  return { ...figures, 'First mint in the 1,000th season': await firstMint({}, 1) }
}
