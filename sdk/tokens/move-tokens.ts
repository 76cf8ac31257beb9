// What a holder, or an account that it approved, does with tokens.
import type { Address, Client, Hex } from 'viem'
import { readSeason } from '../chain/read.js'
import { defineWrite, seasonCall, type Write } from '../chain/write.js'
import type { AtBlock, OnSeason } from '../types.js'

/** Some of one token. */
export interface TokenAmount {
  id: number
  /** Default: 1. */
  amount?: number | undefined
}

function columns(tokens: readonly TokenAmount[]): [ids: bigint[], values: bigint[]] {
  return [tokens.map(({ id }) => BigInt(id)), tokens.map(({ amount = 1 }) => BigInt(amount))]
}

/** Moves some of one token. */
export const transfer: Write<OnSeason & TokenAmount & { from: Address; to: Address; data?: Hex }> = defineWrite(
  ({ season, from, to, id, amount = 1, data = '0x' }) =>
    seasonCall(season, 'safeTransferFrom', [from, to, BigInt(id), BigInt(amount), data]),
)

/** Moves several tokens at once. */
export const transferBatch: Write<
  OnSeason & { from: Address; to: Address; tokens: readonly TokenAmount[]; data?: Hex }
> = defineWrite(({ season, from, to, tokens, data = '0x' }) =>
  seasonCall(season, 'safeBatchTransferFrom', [from, to, ...columns(tokens), data]),
)

/** Destroys some of one token. That does not give the mint back. */
export const burn: Write<OnSeason & TokenAmount & { account: Address }> = defineWrite(
  ({ season, account, id, amount = 1 }) => seasonCall(season, 'burn', [account, BigInt(id), BigInt(amount)]),
)

/** Destroys several tokens at once. */
export const burnBatch: Write<OnSeason & { account: Address; tokens: readonly TokenAmount[] }> = defineWrite(
  ({ season, account, tokens }) => seasonCall(season, 'burnBatch', [account, ...columns(tokens)]),
)

/** Lets an account move and burn the sender's tokens of one season, or ends that. */
export const setApprovalForAll: Write<OnSeason & { operator: Address; approved: boolean }> = defineWrite(
  ({ season, operator, approved }) => seasonCall(season, 'setApprovalForAll', [operator, approved]),
)

/** Whether `operator` may move and burn an account's tokens of one season. */
export function isApprovedForAll(
  client: Client,
  options: OnSeason & AtBlock & { account: Address; operator: Address },
): Promise<boolean> {
  return readSeason(client, options, 'isApprovedForAll', [options.account, options.operator])
}
