// What a holder, or an account that it approved, does with tokens.
import { type Address, type Client, encodeFunctionData, type Hex, isAddressEqual, type TransactionReceipt } from 'viem'
import { readSeason } from '../chain/read.js'
import { type Call, defineWrite, type SigningClient, seasonCall, sendCall, type Write } from '../chain/write.js'
import { StoaError } from '../errors.js'
import { erc721SeasonAbi } from '../generated/abi.js'
import { isWrongKind, ownerOf } from '../modules/erc721.js'
import type { AtBlock, OnSeason, SeasonKind, TokenId } from '../types.js'

/** Some of one token. */
export interface TokenAmount {
  id: number
  /** Default: 1. */
  amount?: number | undefined
}

/** Some of one token, in a season of any kind. */
export interface OneToken extends OnSeason, Omit<TokenAmount, 'id'> {
  id: TokenId
  /** The season's. Only `.call` needs it, and takes `ERC1155` without it. */
  kind?: SeasonKind | undefined
}

function columns(tokens: readonly TokenAmount[]): [ids: bigint[], values: bigint[]] {
  return [tokens.map(({ id }) => BigInt(id)), tokens.map(({ amount = 1 }) => BigInt(amount))]
}

/** Whether the token is ERC-721, of which there is only ever one. */
function isERC721({ kind = 'ERC1155', id, amount = 1 }: OneToken): boolean {
  if (kind === 'ERC1155') return false
  if (Number(amount) !== 1) throw new StoaError(`Token ${id} is an ERC-721 token, so its amount is 1, not ${amount}.`)
  return true
}

/** An action on a token of any kind. A season that is not ERC-1155 refuses the simulation, before anything is sent. */
function defineTokenWrite<Options extends OneToken>(
  encode: (options: Options) => Call,
  check?: (client: Client, options: Options) => Promise<void>,
): Write<Options> {
  async function send(client: SigningClient, options: Options): Promise<TransactionReceipt> {
    if (isERC721(options)) await check?.(client, options)
    return sendCall(client, encode(options)).catch((error: unknown) => {
      if (options.kind || !isWrongKind(error)) throw error
      return send(client, { ...options, kind: 'ERC721' })
    })
  }
  return Object.assign(send, { call: encode })
}

/** Moves some of one token. A receiver with code must accept it. */
export const transfer: Write<OneToken & { from: Address; to: Address; data?: Hex }> = defineTokenWrite((options) => {
  const { season, from, to, id, amount = 1, data = '0x' } = options
  if (!isERC721(options)) return seasonCall(season, 'safeTransferFrom', [from, to, BigInt(id), BigInt(amount), data])
  const args = [from, to, BigInt(id), data] as const
  return { to: season, data: encodeFunctionData({ abi: erc721SeasonAbi, functionName: 'safeTransferFrom', args }) }
})

/** Moves several tokens at once. Only ERC-1155 has this. */
export const transferBatch: Write<
  OnSeason & { from: Address; to: Address; tokens: readonly TokenAmount[]; data?: Hex }
> = defineWrite(({ season, from, to, tokens, data = '0x' }) =>
  seasonCall(season, 'safeBatchTransferFrom', [from, to, ...columns(tokens), data]),
)

/** Destroys some of one token. That does not give the mint back. */
export const burn: Write<OneToken & { account: Address }> = defineTokenWrite(
  (options) => {
    const { season, account, id, amount = 1 } = options
    if (!isERC721(options)) return seasonCall(season, 'burn', [account, BigInt(id), BigInt(amount)])
    return { to: season, data: encodeFunctionData({ abi: erc721SeasonAbi, functionName: 'burn', args: [BigInt(id)] }) }
  },
  // ERC-721's `burn` names no holder, and a sender may act for several.
  async (client, { season, account, id }) => {
    const owner = await ownerOf(client, { season, id })
    if (owner && !isAddressEqual(owner, account))
      throw new StoaError(`Token ${id} belongs to ${owner}, not to ${account}.`)
  },
)

/** Destroys several tokens at once. Only ERC-1155 has this. */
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
