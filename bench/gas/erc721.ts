// ERC-721 seasons in both forms, beside their peers.
import { type Address, encodeFunctionData, type Hex } from 'viem'
import { readContract } from 'viem/actions'
import { foundry } from 'viem/chains'
import type { LocalStack } from '../../ops/local/stack.js'
import { erc721SeasonAbi as abi } from '../../sdk/generated/abi.js'
import { mintWithVoucher, sendCall, signVoucher, transfer } from '../../sdk/index.js'
import { signBatch } from '../../sdk/mint/batch.js'
import { mintBatchWithVoucher } from '../../sdk/mint/mint-batch.js'
import type { CreateSeason } from './contenders.js'
import { DEADLINE, type Figures, gasOf, RECIPIENTS, settings, signer } from './scenarios.js'

/** The two forms, by the name that their rows start with. */
export const FORMS = { 'ERC-721': false, 'ERC-721 editions': true } as const

/** Account `index` sends its own voucher. */
async function mint(stack: LocalStack, index: number, season: Address, ids: number[]): Promise<number> {
  const client = stack.clientOf(index)
  const { address: account } = client.account
  const balance = (): Promise<bigint> =>
    readContract(client, { abi, address: season, functionName: 'balanceOf', args: [account] })
  const before = await balance()
  const voucher = await signVoucher(signer, { chainId: foundry.id, season, account, ids, deadline: DEADLINE })
  const gas = gasOf(await mintWithVoucher(client, voucher))
  if ((await balance()) !== before + BigInt(ids.length)) throw new Error(`Tokens ${ids} were not minted.`)
  return gas
}

/** What every contender does, in a season that has had a mint. */
export async function comparedERC721(stack: LocalStack, create: CreateSeason, form: string): Promise<Figures> {
  const { season } = await create(settings())
  const holder = stack.clientOf(1)
  const move = {
    season,
    from: holder.account.address,
    to: stack.clientOf(3).account.address,
    id: 2,
    kind: 'ERC721' as const,
  }
  return {
    [`${form}: the season's very first mint`]: await mint(stack, 4, season, [1]),
    [`${form}: an account's first mint`]: await mint(stack, 1, season, [2]),
    [`${form}: a later mint`]: await mint(stack, 1, season, [3]),
    [`${form}: ten at once`]: await mint(stack, 2, season, [4, 5, 6, 7, 8, 9, 10, 11, 12, 13]),
    [`${form}: transfer to a new holder`]: gasOf(await transfer(holder, move)),
  }
}

/** What the peers cannot do. */
export async function oursOnlyERC721(stack: LocalStack, create: CreateSeason, form: string): Promise<Figures> {
  const client = stack.clientOf(0)
  const { season, receipt } = await create(settings({ tokenCount: 65_536 }))
  const rows = RECIPIENTS.map((account, index) => ({ account, id: 65_536 - index }))
  const batch = await signBatch(signer, { chainId: foundry.id, season, rows, deadline: DEADLINE })
  const gas = gasOf(await mintBatchWithVoucher(client, batch))
  const contract = { abi, address: season }
  if ((await readContract(client, { ...contract, functionName: 'totalSupply' })) !== BigInt(rows.length)) {
    throw new Error('The batch skipped rows.')
  }
  // A view is sent as a transaction, whose receipt has its exact gas.
  const view = async (data: Hex): Promise<number> => gasOf(await sendCall(client, { to: season, data }))
  const holder = RECIPIENTS[0] as Address
  return {
    [`${form}: create a season`]: gasOf(receipt),
    [`${form}: each of 100 in a batch`]: Math.ceil(gas / rows.length),
    [`${form}: balanceOf, at 65,536 ids`]: await view(
      encodeFunctionData({ abi, functionName: 'balanceOf', args: [holder] }),
    ),
    [`${form}: the last tokenByIndex, at 65,536 ids`]: await view(
      encodeFunctionData({ abi, functionName: 'tokenByIndex', args: [99n] }),
    ),
    [`${form}: tokenOfOwnerByIndex, at 65,536 ids`]: await view(
      encodeFunctionData({ abi, functionName: 'tokenOfOwnerByIndex', args: [holder, 0n] }),
    ),
  }
}
