import assert from 'node:assert/strict'
import { parseEventLogs } from 'viem'
import { accounts } from '../../ops/testing/chain.js'
import { addModules, allModules } from '../../ops/testing/modules.js'
import { addOnchainSeason } from '../../ops/testing/onchain.js'
import { bridgeModuleAbi, onchainModuleAbi, salesModuleAbi } from '../../sdk/generated/abi.js'
import { getMintStatus } from '../../sdk/mint/mint-status.js'
import { createMirror, mintInMirror } from '../../sdk/modules/bridge.js'
import { getERC721Token } from '../../sdk/modules/erc721.js'
import { getLevel, raiseLevel, showLevel, signLevel } from '../../sdk/modules/onchain/levels.js'
import { buy } from '../../sdk/sales/buy.js'
import { getProceeds, getSale } from '../../sdk/sales/get-sale.js'
import { payOut, setPayees, setSale } from '../../sdk/sales/run-sale.js'
import { getCurrentSeason, getSeasons } from '../../sdk/seasons/get-seasons.js'
import { getHoldings } from '../../sdk/tokens/get-holdings.js'
import { burn } from '../../sdk/tokens/move-tokens.js'

const MIRRORED_IDS = [0n, 2n ** 53n + 1n, 2n ** 256n - 1n]
const PRICE = 10n ** 18n + 1n

/** Fails unless the traffic so far had the events of every module. */
export async function assertModulesUsed({ client, diamond }) {
  const logs = await client.getLogs({ address: diamond, fromBlock: 0n })
  const events = parseEventLogs({ abi: [...bridgeModuleAbi, ...onchainModuleAbi, ...salesModuleAbi], logs })
  for (const name of ['MirrorURISet', 'LevelRaised', 'Purchased', 'PaidOut']) {
    assert.ok(
      events.some(({ eventName }) => eventName === name),
      name,
    )
  }
}

/** The steps of random traffic that need modules. `person()` draws the index of an account. */
export function moduleTraffic(chain, { below, oneOf, person }) {
  const { client, diamond, chainId } = chain
  const onchain = []
  let mirror = ''

  async function start(settings) {
    await addModules(chain, allModules)
    await createMirror(client, { diamond, name: 'Mirror', symbol: 'M', minter: accounts[0].address })
    mirror = (await getSeasons(client, { diamond })).at(-1).address
    for (const kind of ['ERC1155', 'ERC721', 'ERC721Editions']) {
      const season = await addOnchainSeason(chain, { ...settings, kind })
      const place = { diamond, seasonId: season.id }
      const payees = [3333, 6667].map((bps, index) => ({ account: accounts[8 + index].address, bps }))
      await setPayees(client, { ...place, payees })
      const stages = [{ opens: 1, closes: 4e9, price: PRICE }]
      await setSale(client, { ...place, terms: { ids: [{ from: 1, to: settings.tokenCount }], stages } })
      onchain.push(season)
    }
  }

  /** An id that was burnt comes back with another URI. */
  async function crossBridge() {
    const token = { season: mirror, id: oneOf(MIRRORED_IDS) }
    const { owner } = (await getERC721Token(client, token)) ?? {}
    const holder = accounts.findIndex(({ address }) => address === owner)
    if (owner) return burn(chain.clientOf(holder), { ...token, account: owner })
    return mintInMirror(client, { ...token, to: accounts[person()].address, uri: `nowhere:"\0🙂${below(1000)}` })
  }

  async function changeLevel() {
    const [index, { id: seasonId, address: season, kind }] = [person(), oneOf(onchain)]
    const { id } = oneOf(await getHoldings(client, { diamond, seasonId, account: accounts[index].address })) ?? {}
    if (id === undefined) return
    const { level } = await getLevel(client, { season, id })
    if (kind !== 'ERC1155' && level > 1 && below(2)) {
      return showLevel(chain.clientOf(index), { season, id, level: below(level + 1) })
    }
    const terms = { chainId, season, id, level: level + 1 + below(3), deadline: 4e9 }
    return raiseLevel(client, await signLevel(accounts[0], terms))
  }

  async function sellSome() {
    const { id: seasonId, address: season } = await getCurrentSeason(client, { diamond })
    if (!(await getSale(client, { diamond, seasonId }))) return
    const buyer = chain.clientOf(person())
    const ids = []
    for (const id of [1 + below(3), 4 + below(3)]) {
      if ((await getMintStatus(client, { season, account: buyer.account.address, id })).canMint) ids.push(id)
    }
    if (ids.length > 0) await buy(buyer, { season, ids, value: PRICE * 3n })
  }

  async function payOne() {
    const place = { diamond, seasonId: oneOf(onchain).id }
    const { account: payee } = oneOf((await getProceeds(client, place)).credits) ?? {}
    if (payee) await payOut(client, { ...place, payee })
  }

  return { start, sellSome, steps: [crossBridge, crossBridge, changeLevel, changeLevel, sellSome, payOne] }
}
