// What `stoa dev` adds, so that the modules have something to show.
import { type LocalAccount, parseEther, type TestClient } from 'viem'
import { getBlock, mine } from 'viem/actions'
import { foundry } from 'viem/chains'
import { LAST_SECOND } from '../../../sdk/limits.js'
import { raiseLevel, signLevel } from '../../../sdk/modules/onchain/levels.js'
import { setPayees, setSale } from '../../../sdk/sales/run-sale.js'
import { getCurrentSeason } from '../../../sdk/seasons/get-seasons.js'
import { setCurrentSeason } from '../../../sdk/seasons/run-season.js'
import type { Season } from '../../../sdk/types.js'
import { exampleSeasons, type LocalStack } from '../stack.js'
import { ACCOUNTS, earn } from './populate.js'

const DAY = 86_400
const BLOCK_MS = 12_000

/** Editions on chain: Collector A's lotus is token 1, and has some way to grow. */
async function addLevels({ clientOf, launch }: LocalStack, signer: LocalAccount): Promise<Season> {
  const { season } = await launch(exampleSeasons.onchain, { rule: 'voucher', signer: signer.address })
  await earn(clientOf(ACCOUNTS['Collector A']), season, [1, 2], signer)
  await earn(clientOf(ACCOUNTS['Collector B']), season, [1], signer)
  const terms = { chainId: foundry.id, season: season.address, id: 1, level: 9, deadline: LAST_SECOND }
  await raiseLevel(clientOf(ACCOUNTS.Owner), await signLevel(signer, terms))
  return season
}

/** A day's auction, and then a fixed price. */
async function addSale({ clientOf, diamond }: LocalStack, seasonId: number): Promise<void> {
  const owner = clientOf(ACCOUNTS.Owner)
  const now = Number((await getBlock(owner)).timestamp)
  const [price, endPrice] = [parseEther('0.1'), parseEther('0.005')]
  const stages = [
    { opens: now, closes: now + DAY, price, endPrice, steps: 96 },
    { opens: now + DAY, closes: now + 30 * DAY, price: endPrice },
  ]
  await setPayees(owner, { diamond, seasonId, payees: [{ account: owner.account.address, bps: 10_000 }] })
  await setSale(owner, { diamond, seasonId, terms: { ids: [{ from: 3, to: 4 }], maxSold: 100, stages } })
}

/** Adds a season with levels, which it gives. The current season stays so, and gains a sale unless its tokens are free. */
export async function addShowcase(stack: LocalStack, signer: LocalAccount): Promise<Season> {
  const [owner, { diamond }] = [stack.clientOf(ACCOUNTS.Owner), stack]
  const current = (await getCurrentSeason(owner, { diamond })) as Season
  const season = await addLevels(stack, signer)
  await setCurrentSeason(owner, { diamond, seasonId: current.id })
  if (current.rule !== 'open') await addSale(stack, current.id)
  // A sale goes by the chain's time, which stands still without blocks.
  const tester = { ...owner, mode: 'anvil' } as TestClient
  setInterval(() => mine(tester, { blocks: 1 }).catch(() => undefined), BLOCK_MS).unref()
  return season
}
