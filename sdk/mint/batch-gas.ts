// Gas limits for batches and airdrops. A limit is more than is used: each call on the way to a facet keeps 1/64 of it.
import { ContractError } from '../chain/contract-error.js'
import type { Season, SeasonKind } from '../types.js'

/** The transaction, the way to the facet, and a signer that is a contract. */
const BASE_GAS = 150_000
const ROW_GAS = 31_500
const ROW_GAS_WITH_SETS = 62_000
/** What a row takes on top in an ERC-721 season of either form: up to two more new words. */
export const ERC721_GAS = 58_000
/** What a row takes on top, at worst: its account's hook burns all that it is given. */
const HOOK_GAS = 330_000
const DEFAULT_HOOKS = 2

/** What the gas of a batch or an airdrop depends on, besides its size. */
export interface BatchGasOptions {
  /** Whether the season has sets. */
  hasSets: boolean
  /** The season's. Default: `ERC1155`. */
  kind?: SeasonKind | undefined
  /**
   * How many receivers may burn all the gas that they get. Default: 2, which is also room for about 25 smart wallets
   * that behave. With `Infinity` the gas cannot run short, whatever the accounts do.
   */
  hooks?: number | undefined
}

/** What {@link batchGas} and {@link batchSize} need to know of a season. */
export function gasShape({ sets, kind }: Pick<Season, 'sets' | 'kind'>): BatchGasOptions {
  return { hasSets: sets.length > 0, kind }
}

function rowGas({ hasSets, kind = 'ERC1155' }: BatchGasOptions): number {
  return (hasSets ? ROW_GAS_WITH_SETS : ROW_GAS) + (kind === 'ERC1155' ? 0 : ERC721_GAS)
}

/** A gas limit for a batch or an airdrop of this many rows. */
export function batchGas({ rows, hooks = DEFAULT_HOOKS, ...season }: BatchGasOptions & { rows: number }): bigint {
  return BigInt(BASE_GAS + rows * rowGas(season) + Math.min(hooks, rows) * HOOK_GAS)
}

/** The most rows whose {@link batchGas} is within `gas`, and at least one. */
export function batchSize({ gas, hooks = DEFAULT_HOOKS, ...season }: BatchGasOptions & { gas: bigint }): number {
  const room = Number(gas) - BASE_GAS
  const ifAllHaveHooks = room / (rowGas(season) + HOOK_GAS)
  return Math.max(1, Math.floor(Math.max(ifAllHaveHooks, (room - hooks * HOOK_GAS) / rowGas(season))))
}

/** How nodes say that a call ran out of gas. */
const OUT_OF_GAS = /out ?of ?gas|gas required exceeds|intrinsic gas|gas (limit )?too low|not enough gas|floor data gas/i

/** Whether a batch or an airdrop was refused for too little gas. More gas, or fewer rows, would get it through. */
export function lacksGas(error: unknown): boolean {
  // Where an inner call runs out, the outer ones revert without a reason.
  if (error instanceof ContractError) return error.data === '0x' || error.errorName === 'AirdropNeedsMoreGas'
  return error instanceof Error && OUT_OF_GAS.test(error.message)
}
