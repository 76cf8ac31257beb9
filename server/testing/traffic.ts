import { accounts, addSeason } from '../../ops/testing/chain.js'
import { airdrop } from '../../sdk/mint/airdrop.js'
import { signBatch } from '../../sdk/mint/batch.js'
import { mintBatchWithVoucher } from '../../sdk/mint/mint-batch.js'
import { getCurrentSeason, getSeasons } from '../../sdk/seasons/get-seasons.js'
import { setCurrentSeason, setRoyalty } from '../../sdk/seasons/run-season.js'
import { getHoldings } from '../../sdk/tokens/get-holdings.js'
import { burn, burnBatch, transfer, transferBatch } from '../../sdk/tokens/move-tokens.js'
import { moduleTraffic } from './module-traffic.js'

export const PEOPLE = [1, 2, 3, 4, 5]
const IDS = 6

/** Random use of a diamond, the same for the same seed. Each step is one block, or none. */
export function trafficOn(chain, seed) {
  let state = seed
  const below = (count) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0
    return Math.floor((state / 2 ** 32) * count)
  }
  const oneOf = (list) => list[below(list.length)]
  const someone = () => accounts[oneOf(PEOPLE)].address
  const { client, diamond } = chain
  const settings = { tokenCount: IDS, rule: 'voucher', signer: accounts[0].address }
  const kinds = ['ERC1155']
  const newSeason = () => addSeason(chain, { ...settings, kind: oneOf(kinds) })

  async function mintSome() {
    const season = await getCurrentSeason(client, { diamond })
    const drawn = Array.from({ length: 1 + below(5) }, () => ({ account: someone(), id: 1 + below(IDS) }))
    const rows = [...new Map(drawn.map((row) => [row.account + row.id, row])).values()]
    if (below(2)) return airdrop(client, { diamond, seasonId: season.id, rows })
    const terms = { chainId: chain.chainId, season: season.address, rows, deadline: 2 ** 32 - 1 }
    return mintBatchWithVoucher(client, await signBatch(accounts[0], terms))
  }

  /** Amounts of zero, an id named twice and a transfer to oneself all come up. */
  async function moveSome() {
    const holder = chain.clientOf(oneOf(PEOPLE))
    const from = holder.account.address
    const holdings = await getHoldings(client, { diamond, account: from })
    if (holdings.length === 0) return mintSome()
    const { season, id, balance, tokenId } = oneOf(holdings)
    if (tokenId) {
      const token = { season, id: tokenId }
      return below(3) ? transfer(holder, { ...token, from, to: someone() }) : burn(holder, { ...token, account: from })
    }
    const amount = below(5) ? 1 + below(balance) : 0
    const others = holdings.filter((other) => other.season === season && other.id !== id && below(2))
    const tokens = [{ id, amount }, { id, amount: balance - amount }, ...others.map((other) => ({ id: other.id }))]
    const to = someone()
    return oneOf([
      () => transfer(holder, { season, from, to, id, amount }),
      () => transfer(holder, { season, from, to, id, amount }),
      () => transferBatch(holder, { season, from, to, tokens }),
      () => burn(holder, { season, account: from, id, amount }),
      () => burnBatch(holder, { season, account: from, tokens }),
    ])()
  }

  const openSeasons = async () => (await getSeasons(client, { diamond })).filter(({ closed }) => !closed)

  async function changeSeason() {
    const { id: seasonId, current } = oneOf(await openSeasons())
    if (!current) return setCurrentSeason(client, { diamond, seasonId })
    return below(2) ? newSeason() : setRoyalty(client, { diamond, seasonId, receiver: someone(), bps: below(900) })
  }

  const steps = [mintSome, mintSome, mintSome, moveSome, moveSome, moveSome, moveSome, changeSeason]
  async function run(count) {
    for (let step = 0; step < count; step++) await oneOf(steps)()
  }

  const modules = moduleTraffic(chain, { below, oneOf, person: () => oneOf(PEOPLE) })

  /** Cuts in every module, and makes a season of each kind. From then on they are part of the traffic. */
  async function addKinds() {
    await modules.start(settings)
    kinds.push('ERC721', 'ERC721Editions')
    steps.push(...modules.steps)
  }

  /** Has every kind of event come up in every season. */
  async function useAll() {
    for (const { id: seasonId } of await openSeasons()) {
      if ((await getCurrentSeason(client, { diamond })).id !== seasonId)
        await setCurrentSeason(client, { diamond, seasonId })
      await modules.sellSome()
      await mintSome()
    }
    for (const step of [...modules.steps, ...modules.steps, moveSome, moveSome]) await step()
  }

  /** Marks a place on the chain. The function that it gives replaces all since then with a longer fork. */
  async function mark() {
    const [id, start] = [await client.snapshot(), await client.getBlockNumber()]
    return async () => {
      const head = await client.getBlockNumber()
      await client.revert({ id })
      await run(Math.min(Number(head - start), 3))
      // A server at the old head would pass for caught up with a fork of the same length.
      await client.mine({ blocks: Number(head - (await client.getBlockNumber())) + 1, interval: 0 })
    }
  }

  // Ponder takes a block for final once it is at most 60 deep.
  const makeFinal = () => client.mine({ blocks: 61, interval: 0 })
  return { below, run, newSeason, addKinds, useAll, mintSome, mark, makeFinal }
}
