import type { Address, Client } from 'viem'
import { ContractError } from '../chain/contract-error.js'
import { pinBlock } from '../chain/read.js'
import { salesModuleAbi as abi } from '../generated/abi.js'
import { getUnmintedIds } from '../modules/erc721.js'
import { readModule } from '../modules/read.js'
import type { AtBlock, OnSeason, OnSeasonId } from '../types.js'
import { decodeTerms } from './terms.js'
import type { Proceeds, Sale, SaleStage, SaleTerms } from './types.js'

function withoutModule(error: unknown): undefined {
  if (error instanceof ContractError && error.errorName === 'FunctionNotFound') return undefined
  throw error
}

/** A season's sale. Undefined if it never had one, or if the diamond lacks the module. */
export async function getSale(
  client: Client,
  { diamond: address, seasonId, blockNumber }: OnSeasonId & AtBlock,
): Promise<Sale | undefined> {
  const answer = readModule(client, { abi, address, blockNumber }, 'getSale', [BigInt(seasonId)])
  const [terms, sold] = (await answer.catch(withoutModule)) ?? []
  return terms?.ids.length ? { ...decodeTerms(terms), sold: Number(sold) } : undefined
}

/** A season's money. Undefined if it has no payees, or if the diamond lacks the module. */
export async function getProceeds(
  client: Client,
  { diamond: address, seasonId, blockNumber }: OnSeasonId & AtBlock,
): Promise<Proceeds | undefined> {
  const answer = readModule(client, { abi, address, blockNumber }, 'getProceeds', [BigInt(seasonId)])
  const [raised = 0n, owed = 0n, all = []] = (await answer.catch(withoutModule)) ?? []
  if (all.length === 0) return undefined
  return {
    raised,
    paidOut: raised - owed,
    owed,
    payees: all.filter(({ bps }) => bps > 0).map(({ account, bps }) => ({ account, bps })),
    credits: all.filter((one) => one.owed > 0n).map(({ account, owed: amount }) => ({ account, amount })),
  }
}

/** The offered ids that nobody has minted, as of one block. For tokens that are one of a kind. */
export async function getUnsoldIds(
  client: Client,
  options: OnSeason & AtBlock & { sale: Pick<SaleTerms, 'ids'> },
): Promise<number[]> {
  const at = { season: options.season, blockNumber: await pinBlock(client, options) }
  return (await Promise.all(options.sale.ids.map((range) => getUnmintedIds(client, { ...at, ...range })))).flat()
}

/** How many tokens an account has bought in a stage, and how many more it may. Without `perAccount`, none are counted. */
export async function getSaleAllowance(
  client: Client,
  options: OnSeasonId & AtBlock & { stage: SaleStage; account: Address },
): Promise<{ bought: number; left: number | undefined }> {
  const { diamond: address, seasonId, stage, account, blockNumber } = options
  const args = [BigInt(seasonId), BigInt(stage.opens), account] as const
  const bought = Number(await readModule(client, { abi, address, blockNumber }, 'purchasesOf', args))
  return { bought, left: stage.perAccount && Math.max(stage.perAccount - bought, 0) }
}
