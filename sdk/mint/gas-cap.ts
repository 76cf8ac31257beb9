// A mint gives its receiver's hook all the gas there is, so whoever pays for another account's mint must set a limit.
import { type Address, type Client, isAddressEqual } from 'viem'
import type { Call } from '../chain/write.js'
import { StoaError } from '../errors.js'
import { formatNumber } from '../format.js'
import { isERC721Season } from '../modules/erc721.js'
import { ERC721_GAS } from './batch-gas.js'
import { gasNeeded } from './send-rows.js'

/** The mint's own fixed work, and the 250,000 that a batch would give the hook. */
const BASE_GAS = 400_000
/** The ledger has a word for each 127 ids. */
const IDS_PER_WORD = 127
const WORD_GAS = 23_000
const ID_GAS = 6000
const MARGIN = 1.2

/** Options of a mint that is sent for another account. */
export interface GasCap {
  /** The most gas to pay for. Default: about 430,000 for one ERC-1155 token, which leaves a hook at least 250,000. */
  maxGas?: number | undefined
}

function defaultCap(ids: readonly number[]): number {
  const words = new Set(ids.map((id) => Math.floor(id / IDS_PER_WORD)))
  return BASE_GAS + words.size * WORD_GAS + ids.length * ID_GAS
}

/** The call with a gas limit inside the cap. It throws if the mint needs more. An account's own mint has no cap. */
export async function capGas(
  client: Client,
  call: Call,
  { from, account, ids, maxGas }: GasCap & { from: Address; account: Address; ids: readonly number[] },
): Promise<Call & { gas?: bigint }> {
  if (maxGas === undefined && isAddressEqual(from, account)) return call
  let cap = maxGas ?? defaultCap(ids)
  const needed = Number(await gasNeeded(client, { ...call, from }))
  if (maxGas === undefined && needed * MARGIN > cap && (await isERC721Season(client, { season: call.to }))) {
    cap += ids.length * ERC721_GAS
  }
  if (needed <= cap) return { ...call, gas: BigInt(Math.min(cap, Math.ceil(needed * MARGIN))) }
  throw new StoaError(
    `Minting to ${account} would take ${formatNumber(needed)} gas, over the cap of ${formatNumber(cap)}.`,
    {
      hint: 'An account with code decides what its hook costs. It can send the mint itself, or you can raise the cap: --max-gas, or maxGas in the SDK.',
    },
  )
}
