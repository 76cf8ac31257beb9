import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import sharp from 'sharp'
import { serveLocally } from '../../ops/process/serve.js'
import { accounts } from '../../ops/testing/chain.js'
import { addOnchainSeason, square } from '../../ops/testing/onchain.js'
import { airdrop } from '../../sdk/mint/airdrop.js'
import { createMirror, mintInMirror, setMirrorMinter } from '../../sdk/modules/bridge.js'
import { getERC721Token } from '../../sdk/modules/erc721.js'
import { raiseLevel, showLevel, signLevel } from '../../sdk/modules/onchain/levels.js'
import { buy } from '../../sdk/sales/buy.js'
import { endSale, payOut, setPayees, setSale } from '../../sdk/sales/run-sale.js'
import { getSeasons } from '../../sdk/seasons/get-seasons.js'
import { freezeMetadata } from '../../sdk/seasons/run-season.js'
import { burn } from '../../sdk/tokens/move-tokens.js'
import { addressOf, wallets } from '../delivery/testing/wallets.js'

/** What a real server answers of the modules' seasons. `checked` holds each answer to the OpenAPI document. */
export function moduleApiTests({ chain, server, api, checked, graphql }) {
  const { client, diamond, chainId } = chain
  const [owner, ada, bob, eve] = accounts.map(({ address }) => address)
  const addEditions = () => addOnchainSeason(chain, { kind: 'ERC721Editions', rule: 'voucher', signer: owner })
  const colourOf = async (response) =>
    (await sharp(Buffer.from(await response.arrayBuffer())).stats()).channels
      .slice(0, 3)
      .map(({ mean }) => Math.round(mean / 255))
      .join('')

  test("an edition is as rare as its artwork, and its picture and ETag follow its level and its holder's choice", async () => {
    const { id: seasonId, address: season } = await addEditions()
    const rows = [
      [ada, 3],
      [bob, 3],
      [bob, 1],
    ].map(([account, id]) => ({ account, id }))
    await airdrop(client, { diamond, seasonId, rows })
    await server.caughtUp()
    const token = await api.token({ seasonId, id: 1 })
    assert.deepEqual(
      [token.originalId, token.holderCount, token.rarity, token.level, token.metadata.name],
      ['3', 1, { share: 1, rank: 2 }, 1, 'Lotus 3 at level 1'],
    )
    assert.deepEqual((await api.artwork({ seasonId, id: 1 })).rarity, { share: 0.5, rank: 1 })
    await assert.rejects(api.token({ seasonId, id: 4 }), { status: 404, message: /never minted/ })
    await assert.rejects(api.artwork({ seasonId, id: 4 }), { code: 'unknown-artwork' })

    const picture = (options, init) => checked(api.imageUrl({ seasonId, id: 1, w: 16, ...options }), init)
    const first = await picture()
    const again = { headers: { 'if-none-match': first.headers.get('etag') } }
    await raiseLevel(client, await signLevel(accounts[0], { chainId, season, id: 1, level: 3, deadline: 4e9 }))
    await server.caughtUp()
    const others = [picture({}, again), picture({ level: 7 }), picture({ id: 2 }), picture({ id: 2, artwork: true })]
    const colours = await Promise.all([first, ...(await Promise.all(others))].map(colourOf))
    assert.deepEqual(colours, ['100', '010', '001', '100', '100'])
    await showLevel(chain.clientOf(1), { season, id: 1, level: 2 })
    await server.caughtUp()
    assert.equal((await picture({}, again)).status, 304)
    assert.equal((await picture({ seasonId: 1, level: 2 })).status, 422)
    await freezeMetadata(client, { diamond, seasonId })
    await server.caughtUp()
    assert.equal((await picture()).headers.get('cache-control'), 'public, no-cache')

    const { data, errors } = await graphql(`{
      holdings(account: "${ada}", seasonId: ${seasonId}) { items { tokenId artworkId
        token { level shownLevel rarity { rank } metadata { name image } artwork { id holderCount level } } } }
      token(seasonId: ${seasonId}, tokenId: 4) { id }
      artwork(seasonId: ${seasonId}, artworkId: 3) { holders { items { tokenId } } }
      season(seasonId: ${seasonId}) { onchain sale { id } artworks { items { supply } } tokens { items { artworkId } } } }`)
    assert.equal(errors, undefined)
    const metadata = { name: 'Lotus 3 at level 2', image: `/v1/seasons/${seasonId}/tokens/1/image?raw=1` }
    const artwork = { id: `${seasonId}:artwork:3`, holderCount: 2, level: null }
    const listOf = (field, values) => ({ items: values.map((value) => ({ [field]: value })) })
    assert.deepEqual(data, {
      holdings: {
        items: [
          { tokenId: '1', artworkId: '3', token: { level: 3, shownLevel: 2, rarity: { rank: 2 }, metadata, artwork } },
        ],
      },
      token: null,
      artwork: { holders: listOf('tokenId', ['1', '2']) },
      season: {
        onchain: true,
        sale: null,
        artworks: listOf('supply', [1, 0, 2]),
        tokens: listOf('artworkId', ['3', '3', '1']),
      },
    })
  })

  test("a mirror's foreign URI is never fetched, and a token that is minted again shows its new one", async () => {
    let requests = 0
    const foreign = await serveLocally('A foreign host', 0, (_, response) => response.end(`${++requests}`))
    after(foreign.close)
    await createMirror(client, { diamond, name: 'Mirror', symbol: 'M', minter: eve })
    const { id: seasonId, address: season } = (await getSeasons(client, { diamond })).at(-1)
    await setMirrorMinter(client, { diamond, seasonId, minter: owner })
    const id = 2n ** 256n - 1n
    await mintInMirror(client, { season, to: ada, id, uri: `${foreign.url}/1` })
    await server.caughtUp()
    assert.equal((await api.season({ seasonId })).signer, owner)
    const { uri, metadataProblem } = await api.token({ seasonId, id })
    assert.deepEqual([uri, metadataProblem.code], [`${foreign.url}/1`, 'link-not-fetched'])
    const url = api.imageUrl({ seasonId, id, w: 16 })
    assert.deepEqual([(await checked(url)).headers.get('stoa-placeholder'), requests], ['link-not-fetched', 0])

    const { baseUri } = await addEditions()
    await mintInMirror(client, { season, to: ada, id: 1, uri: `${baseUri}1.json` })
    await mintInMirror(client, { season, to: ada, id: 2, uri: 'x'.repeat(16_385) })
    await server.caughtUp()
    assert.equal((await api.token({ seasonId, id: 1 })).metadataProblem.code, 'link-not-fetched')
    assert.equal((await api.token({ seasonId, id: 2 })).uri, (await getERC721Token(client, { season, id: 2 })).uri)

    await burn(chain.clientOf(1), { season, account: ada, id })
    const json = JSON.stringify({ image: `data:image/svg+xml;base64,${btoa(square('#00f'))}` })
    await mintInMirror(client, { season, to: bob, id, uri: `data:application/json;base64,${btoa(json)}` })
    await server.caughtUp()
    const picture = await checked(url)
    assert.deepEqual([picture.headers.get('cache-control'), await colourOf(picture)], ['public, no-cache', '001'])
    const { data } = await graphql(`{ season(seasonId: ${seasonId}) { artworks { items { id } }
      tokens(limit: 5, cursor: "${Buffer.from('2').toString('base64url')}") { items { tokenId artworkId minted supply holders { items { earnedAt account { address } } } } } } }`)
    const holders = { items: [{ earnedAt: null, account: { address: bob } }] }
    assert.deepEqual(data.season, {
      artworks: { items: [] },
      tokens: { items: [{ tokenId: `${id}`, artworkId: null, minted: 2, supply: 1, holders }] },
    })
  })

  test('a sale has its terms, purchases and payouts, and a bought token has its price in history', async () => {
    const { id: seasonId, address: season } = await addEditions()
    const place = { diamond, seasonId }
    await client.setCode({ address: addressOf('payee'), bytecode: wallets.refuses })
    const payees = [
      { account: bob, bps: 7500 },
      { account: addressOf('payee'), bps: 2500 },
    ]
    await setPayees(client, { ...place, payees })
    const price = 10n ** 18n + 2n
    const terms = { ids: [{ from: 2, to: 3 }], maxSold: 9, stages: [{ opens: 60, closes: 4e9, price, perAccount: 2 }] }
    await setSale(client, { ...place, terms })
    await buy(chain.clientOf(3), { season, ids: [2, 3], value: price * 2n })
    await airdrop(client, { ...place, rows: [{ account: eve, id: 1 }] })
    await payOut(client, place)
    await server.caughtUp()

    const [raised, paidOut, owed] = [4n, 3n, 1n].map((quarters) => `${(price * quarters) / 2n}`)
    const stage = {
      opens: '1970-01-01T00:01:00Z',
      closes: '2096-10-02T07:06:40Z',
      price: `${price}`,
      endPrice: `${price}`,
    }
    const stages = [{ ...stage, steps: 1, perAccount: 2, allowlistRoot: null }]
    assert.deepEqual(await api.sale({ seasonId }), {
      seasonId,
      ...terms,
      stages,
      payees,
      sold: 2,
      raised,
      paidOut,
      owed,
    })
    const [{ buyer, ids, paid }] = (await api.purchases({ seasonId })).items
    assert.deepEqual([buyer, ids, paid], [eve, ['2', '3'], raised])
    const sent = (await api.payouts({ seasonId })).items.map(({ amount, accepted }) => ({ amount, accepted }))
    assert.deepEqual(sent, [
      { amount: owed, accepted: false },
      { amount: paidOut, accepted: true },
    ])
    const history = (await api.history({ account: eve, seasonId })).items.map((item) => [item.originalId, item.price])
    assert.deepEqual(history, [
      ['1', undefined],
      ['3', `${price}`],
      ['2', `${price}`],
    ])
    const holdings = (await api.holdings({ account: eve, seasonId })).items
    assert.deepEqual(
      holdings.map(({ earnedAt }) => Boolean(earnedAt)),
      [false, false, true],
    )

    await endSale(client, place)
    await server.caughtUp()
    const { data } =
      await graphql(`{ season(seasonId: ${seasonId}) { sale { stages { price } owed payees { account { address } }
      purchases { items { buyer { address } paid } } payouts { items { amount accepted } } } }
      transfers(seasonId: ${seasonId}, limit: 2) { items { price } } }`)
    assert.deepEqual(data.season.sale, {
      stages: [],
      owed,
      payees: payees.map(({ account }) => ({ account: { address: account } })),
      purchases: { items: [{ buyer: { address: eve }, paid: raised }] },
      payouts: { items: sent },
    })
    assert.deepEqual(data.transfers.items, [{ price: null }, { price: `${price}` }])
  })
}
