// Both modules, compiled and checked as a team's own facets are, and used through the SDK.
import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { zeroAddress } from 'viem'
import { deploy } from '../../ops/governance/deploy/deploy.js'
import { packageRoot } from '../../ops/package-root.js'
import { accounts, seasonSettings, startChain } from '../../ops/testing/chain.js'
import { mirrorAbi } from '../generated/abi.js'
import {
  airdrop,
  batchGas,
  batchResults,
  getMintStatus,
  mint,
  mintBatchWithVoucher,
  previewBatch,
  signBatch,
  skippedInAirdrop,
} from '../index.js'
import { createMirror, predictMirrorAddress, setMirrorMinter } from './bridge.js'
import {
  burnERC721,
  createERC721Season,
  getERC721Token,
  getUnmintedIds,
  predictERC721SeasonAddress,
  transferERC721,
} from './erc721.js'

const manifests = ['erc721', 'bridge'].map((name) =>
  JSON.parse(readFileSync(join(packageRoot, 'src/modules', name, 'module.json'), 'utf8')),
)
const chain = await startChain()
const sources = manifests.flatMap(({ name, facets }) =>
  facets.map((file) => `stoa-seasons/src/modules/${name}/${file}`),
)
const config = {
  version: 1,
  facets: ['stoa-seasons', ...sources],
  overrides: manifests.flatMap(({ overrides = [] }) => overrides),
  open: manifests.flatMap(({ open }) => open),
}
writeFileSync(join(chain.cwd, 'diamond.json'), JSON.stringify(config))
const { diamond } = await deploy(chain.options)
const { client, chainId } = chain
const [owner, alice, bob] = accounts.map(({ address }) => address)
let seasonId = 0

async function create(changes, editions) {
  const settings = seasonSettings(changes)
  const season = await predictERC721SeasonAddress(client, { diamond, baseUri: settings.baseUri })
  await createERC721Season(client, { diamond, settings, editions })
  seasonId++
  return { season, baseUri: settings.baseUri }
}

test('a unique token is minted once, moved and burned', async () => {
  const { season, baseUri } = await create({ tokenCount: 2001 })
  await mint(client, { season, ids: [7] })
  await assert.rejects(mint(chain.clientOf(1), { season, ids: [7] }), {
    message: 'Token 7 is one of a kind, and another account has minted it.',
  })
  assert.equal((await getMintStatus(client, { season, account: bob, id: 7 })).status, 'token-taken')
  const rows = [{ account: bob, id: 7 }]
  assert.deepEqual(skippedInAirdrop(await airdrop(client, { diamond, seasonId, rows })), [
    { ...rows[0], outcome: 'token-taken' },
  ])

  const token = { season, tokenId: 7n }
  await transferERC721(client, { ...token, from: owner, to: alice })
  assert.deepEqual(await getERC721Token(client, token), { owner: alice, originalId: 7n, uri: `${baseUri}7.json` })
  await assert.rejects(burnERC721(client, token), { message: `${owner} neither holds token 7 nor is approved for it.` })
  await burnERC721(chain.clientOf(1), token)
  assert.equal(await getERC721Token(client, token), undefined)

  const left = Array.from({ length: 2001 }, (_, index) => index + 1).filter((id) => id !== 7)
  assert.deepEqual(await getUnmintedIds(client, { season, from: 1, to: 2001 }), left)
})

for (const editions of [false, true]) {
  test(`a batch of ${editions ? 'editions' : 'unique tokens'} fits its gas, and reports by artwork`, async () => {
    // The dearest rows: each has a new word of the season's bits, and the longest search for its set.
    const sets = Array.from({ length: 256 }, (_, index) => ({ from: index * 200 + 1, to: index * 200 + 200 }))
    const { season } = await create({ rule: 'voucher', signer: owner, tokenCount: 51_200, sets }, editions)
    const rows = Array.from({ length: 40 }, (_, index) => ({
      account: `0x${String(index + 1000).padStart(40, '0')}`,
      id: index * 1200 + 5,
    }))
    rows.push({ account: bob, id: 5 })
    const batch = await signBatch(accounts[0], { chainId, season, rows, deadline: 4_000_000_000 })

    const gas = batchGas({ rows: rows.length, hasSets: true, erc721: true, hooks: 0 })
    const expected = rows.map((row, index) => ({
      ...row,
      outcome: index < 40 || editions ? 'delivered' : 'token-taken',
    }))
    assert.deepEqual(await previewBatch(client, { ...batch, from: owner, gas }), expected)
    assert.deepEqual(batchResults(await mintBatchWithVoucher(client, batch), { diamond, season, rows }), expected)
  })
}

test("a mirror's minter mints any id, until the owner stops it", async () => {
  const options = { diamond, name: 'Far', symbol: 'FAR', minter: alice }
  const season = await predictMirrorAddress(client, options)
  await createMirror(client, options)
  const tokenId = 2n ** 256n - 1n
  const request = { abi: mirrorAbi, address: season, functionName: 'mint', args: [bob, tokenId, 'far://1'] }
  await client.waitForTransactionReceipt({ hash: await chain.clientOf(1).writeContract(request) })
  assert.deepEqual(await getERC721Token(client, { season, tokenId }), {
    owner: bob,
    originalId: tokenId,
    uri: 'far://1',
  })

  await setMirrorMinter(client, { diamond, seasonId: ++seasonId, minter: zeroAddress })
  await assert.rejects(chain.clientOf(1).simulateContract(request), /NotMinter/)
})
