// Purchases, beside a plain OpenZeppelin sale with the same checks.
import { type Address, encodeFunctionData, parseEther } from 'viem'
import { getBalance } from 'viem/actions'
import type { LocalStack } from '../../ops/local/stack.js'
import {
  buildSaleAllowlist,
  buy,
  buyNext,
  getAllowlistProofs,
  getStatus,
  type SaleStage,
  type SaleTerms,
  sendCall,
  setSale,
} from '../../sdk/index.js'
import { encodeTerms } from '../../sdk/sales/terms.js'
import { type CreateSeason, deployBuilt } from './contenders.js'
import { DEADLINE, type Figures, gasOf, RECIPIENTS, settings } from './scenarios.js'

/** A new collection: where it sells, where its money goes, and how its terms are set. */
export interface Seller {
  season: Address
  till: Address
  setTerms: (terms: SaleTerms) => Promise<unknown>
}

const PRICE = parseEther('0.01')

/** Ours, with two payees. */
export async function ourSeller({ clientOf, diamond }: LocalStack, create: CreateSeason): Promise<Seller> {
  const owner = clientOf(0)
  const { season } = await create(settings())
  const { seasonCount: seasonId } = await getStatus(owner, { diamond })
  const payees = RECIPIENTS.slice(0, 2).map((account) => ({ account, bps: 5000 }))
  return { season, till: diamond, setTerms: (terms) => setSale(owner, { diamond, seasonId, terms, payees }) }
}

/** A sale from peers/. */
export async function peerSeller({ clientOf }: LocalStack, name: string): Promise<Seller> {
  const { abi, to } = await deployBuilt(clientOf(0), name)
  const setTerms = (terms: SaleTerms): Promise<unknown> =>
    sendCall(clientOf(0), {
      to,
      data: encodeFunctionData({ abi, functionName: 'setSale', args: [encodeTerms(terms)] }),
    })
  return { season: to, till: to, setTerms }
}

/** `unique` buys by count. Each purchase has a cap and an account's limit to check. */
export async function comparedSale(stack: LocalStack, seller: Seller, unique: boolean): Promise<Figures> {
  const { season, till } = seller
  const allowlist = buildSaleAllowlist([...RECIPIENTS, stack.clientOf(4).account.address])
  const open = (stage: Partial<SaleStage>): Promise<unknown> => {
    const stages = [{ opens: 1, closes: DEADLINE, price: PRICE, perAccount: 10, ...stage }]
    return seller.setTerms({ ids: [{ from: 1, to: 50 }], maxSold: 50, stages })
  }
  async function purchase(index: number, ids: number[], extra = 0n): Promise<number> {
    const client = stack.clientOf(index)
    const cost = PRICE * BigInt(ids.length)
    const order = {
      season,
      value: cost + extra,
      proof: getAllowlistProofs(allowlist, client.account.address)[0]?.proof,
    }
    const before = await getBalance(client, { address: till })
    const receipt = await (unique ? buyNext(client, { ...order, count: ids.length }) : buy(client, { ...order, ids }))
    if ((await getBalance(client, { address: till })) !== before + cost) throw new Error('Another price was kept.')
    return gasOf(receipt)
  }

  const name = unique ? 'ERC-721 sale' : 'Sale'
  await open({})
  const figures = {
    [`${name}: the very first purchase`]: await purchase(5, [1]),
    [`${name}: an account's first purchase`]: await purchase(1, [1]),
    [`${name}: a later purchase`]: await purchase(1, [2]),
    [`${name}: five at once`]: await purchase(2, [1, 2, 3, 4, 5]),
  }
  // The second of its two steps runs from 2025 until 2080.
  await open({ opens: 1, closes: 3_500_000_000, price: 2n * PRICE, endPrice: PRICE, steps: 2 })
  figures[`${name}: in an auction, with a refund`] = await purchase(3, [1], PRICE)
  await open({ allowlistRoot: allowlist.root })
  figures[`${name}: from an allowlist of 100`] = await purchase(4, [1])
  return figures
}
