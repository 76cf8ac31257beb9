import assert from 'node:assert/strict'
import { setTimeout as sleep } from 'node:timers/promises'
import { keccak256, parseGwei, parseTransaction, toFunctionSelector, toHex } from 'viem'
import { addSeason, startDiamond } from '../../../ops/testing/chain.js'
import { addOnchainSeason } from '../../../ops/testing/onchain.js'
import { startHostedNode, until } from '../../../ops/testing/rpc-proxy.js'
import { getLevel } from '../../../sdk/modules/onchain/levels.js'
import { claimReward, rewardsClient } from '../../../sdk/rewards/client.js'
import { startBackend } from './backend.js'
import { KEYS, mintsOf, VOUCHER_SEASON } from './rig.js'
import { spawnDelivery } from './spawn.js'
import { addressOf, wallets } from './wallets.js'

/** Where a server is killed. */
export const STEPS = [
  'accepting',
  'simulating',
  'recorded',
  'broadcast',
  'repricing',
  'settling',
  'announcing',
  'raising',
]

const CONFIRMATIONS = 3
const BATCH = toFunctionSelector('mintBatchWithVoucher(address[],uint256[],uint256,bytes)')

function seeded(seed) {
  let draws = 0
  return (count) => Number(BigInt(keccak256(toHex(`${seed} ${draws++}`))) % BigInt(count))
}

/** People with links and with wallets, some hostile and some shared, who earn one token, two, or one of a set. */
async function population({ client }, count, random) {
  const kinds = Object.keys(wallets)
  const people = []
  for (let n = 0; n < count; n++) {
    const kind = n % 29 === 0 ? kinds[(n / 29) % kinds.length] : undefined
    const wallet = n > 0 && !kind && random(30) === 0 ? people[n - 1] : { account: addressOf(n), kind }
    if (kind) await client.setCode({ address: wallet.account, bytecode: wallets[kind] })
    const tokens = [{ ids: [1] }, { ids: [1] }, { ids: [2, 3] }, { set: 1 }][random(4)]
    const request = {
      key: `key ${n}`,
      person: `person ${n}`,
      ...tokens,
      ...(random(20) > 0 && { account: wallet.account }),
    }
    people.push({ request, account: wallet.account, kind: wallet.kind })
  }
  return people
}

/** Holds each reward against the chain's own logs, and the backend's webhooks. */
function audit(people, rewards, mints, webhooks) {
  const byPerson = new Map(rewards.map((reward) => [reward.person, reward]))
  const minted = new Map(mints.map((mint) => [`${mint.account} ${mint.id}`, mint]))
  const told = new Set(webhooks.map(({ data }) => `${data.id} ${data.status}`))
  assert.equal(rewards.length, people.length)
  for (const { request, account, kind, id } of people) {
    const reward = byPerson.get(request.person)
    const shown = JSON.stringify(reward)
    const has = (token) => minted.has(`${account} ${token}`)
    const rest = reward.ids.filter((token) => !reward.mintedIds.includes(token))
    assert.deepEqual([reward.id, reward.account], [id, account], shown)
    assert.ok(told.has(`${id} ${reward.status}`), shown)
    const isTrue = {
      delivered: rest.length === 0,
      'already-minted': rest.length > 0 && rest.every(has),
      'set-already-minted': !rest.some(has) && [5, 6, 7, 8].some(has),
      'receiver-failed': kind && kind !== 'accepts' && !rest.some(has),
    }
    assert.ok(isTrue[reward.cause ?? reward.status], shown)
  }
  const claimed = rewards.flatMap(({ account, mintedIds }) => mintedIds.map((id) => `${account} ${id}`))
  assert.deepEqual(claimed.sort(), [...minted.keys()].sort(), 'Each mint is that of exactly one reward.')
  assert.equal(mints.length, minted.size)
}

/**
 * Delivers `count` rewards and some levels in waves, through hosted nodes, on a chain with reorgs, dropped transactions
 * and a fee spike. Each wave ends a server with SIGKILL at one of `steps`. On Postgres there are two servers.
 */
export async function runFaults(t, { seed, count, steps = STEPS, databaseUrl, hosted }) {
  const random = seeded(seed)
  const chain = await startDiamond({ modules: ['onchain'] })
  const { client } = chain
  const lotus = await addOnchainSeason(chain, { ...VOUCHER_SEASON, sets: [] })
  const levels = []
  const season = await addSeason(chain, VOUCHER_SEASON)
  const people = await population(chain, count, random)
  const backend = await startBackend()
  t.after(backend.close)
  await client.setAutomine(false)

  let armed = ''
  const nonces = new Map()
  const seen = { reorgs: 0, drops: 0, spikes: 0, kills: 0 }
  const env = {
    ...KEYS,
    ...backend.env,
    ...(databaseUrl && { STOA_DATABASE_URL: databaseUrl, STOA_SECRET: 'the-secret-of-the-tests' }),
    // A restarted server has another port, which would otherwise be in its links.
    STOA_APP_URL: 'https://app.example.org/',
    STOA_CONFIRMATIONS: String(CONFIRMATIONS),
    STOA_BATCH_SIZE: '100',
    STOA_BATCH_WAIT: '0',
    STOA_REPRICE_AFTER: '2',
    STOA_MAX_FEE: '200',
  }
  function kill(step, slot) {
    if (armed !== step) return false
    armed = ''
    seen.kills++
    slot.server.kill()
    return true
  }
  const slots = await Promise.all(
    (databaseUrl ? [{}, {}] : [{}]).map(async (slot, index) => {
      async function fault({ method, params }, forward) {
        if (method === 'eth_call' && params[0].data?.startsWith(BATCH) && kill('simulating', slot)) return 'drop'
        if (method === 'eth_getTransactionReceipt' && kill('settling', slot)) return 'drop'
        if (method !== 'eth_sendRawTransaction') return undefined
        const { nonce, data } = parseTransaction(params[0])
        const earlier = nonces.get(nonce)
        nonces.set(nonce, params[0])
        if (earlier && earlier !== params[0] && kill('repricing', slot)) return 'drop'
        if (!data?.startsWith(BATCH)) return forward().finally(() => data && kill('raising', slot))
        if (!earlier && kill('recorded', slot)) return 'drop'
        if (earlier || armed !== 'broadcast') return undefined
        return forward().finally(() => kill('broadcast', slot))
      }
      const node = await startHostedNode(chain.url, { ...hosted, fault })
      slot.server = await spawnDelivery(t, chain, {
        ...env,
        STOA_RPC_URL: node.url,
        STOA_WEBHOOK_URL: `${env.STOA_WEBHOOK_URL}/${index}`,
      })
      return slot
    }),
  )
  backend.answer = (path) => (kill('announcing', slots[path.at(-1)]) || random(50) === 0 ? 500 : undefined)
  const alive = async () => {
    await Promise.all(slots.map(({ server }) => server.revive()))
    return slots[random(slots.length)].server
  }
  const backendOf = ({ url }) => rewardsClient({ url, apiKey: KEYS.STOA_API_KEY })

  let safeBlock = await client.getBlockNumber()
  async function turn() {
    const draw = random(10)
    const pool = await client.getTxpoolContent()
    const [pending] = Object.values(pool.pending).flatMap(Object.values)
    // Left unmined, a batch is sent again with higher fees.
    if (armed === 'repricing' && pending) return sleep(100)
    if (pending && (draw === 0 || seen.drops === 0)) {
      await client.dropTransaction({ hash: pending.hash })
      seen.drops++
    }
    await client.mine({ blocks: 1 })
    const block = await client.getBlock()
    const depth = 1 + random(CONFIRMATIONS - 1)
    if (block.transactions.length > 0 && (draw < 6 || seen.reorgs === 0) && block.number - BigInt(depth) >= safeBlock) {
      await client.request({ method: 'anvil_reorg', params: [depth, []] })
      safeBlock = block.number
      seen.reorgs++
    }
    await sleep(150)
  }
  const status = async () => backendOf(await alive()).status()
  const turnUntil = async (check) => {
    for (let turns = 0; !(await check()); turns++) {
      if (turns === 2000) assert.fail(`Stuck, waiting for ${check} (${armed}): ${JSON.stringify(await status())}`)
      await turn()
    }
  }

  const size = Math.ceil(count / steps.length)
  for (const [index, step] of steps.entries()) {
    const wave = people.slice(index * size, (index + 1) * size)
    const requests = wave.map(({ request }) => request)
    const isSpike = index === 1
    if (isSpike) {
      await client.setNextBlockBaseFeePerGas({ baseFeePerGas: parseGwei('900') })
      await client.mine({ blocks: 1 })
    }
    let answered = []
    if (step === 'accepting') {
      const slot = slots[0]
      const first = backendOf(await alive().then(() => slot.server))
      const answers = requests.map((request) => first.send(request).catch(() => undefined))
      await Promise.race(answers)
      armed = step
      kill(step, slot)
      answered = await Promise.all(answers)
    }
    const server = await alive()
    const outcomes = await backendOf(server).sendMany(requests)
    for (const [n, person] of wave.entries()) {
      const { id, claimCode: code } = outcomes[n].reward ?? assert.fail(JSON.stringify(outcomes[n]))
      if (answered[n]) assert.deepEqual(outcomes[n].reward, answered[n])
      person.id = id
      if (code) person.code = code
    }
    if (isSpike) {
      await until(async () => (await status()).waiting?.cause === 'fees-above-cap')
      seen.spikes++
    }
    if (step !== 'accepting') armed = step
    const raise = { seasonId: lotus.id, tokenId: 1 + (index % 2), level: 2 + index, key: `level ${index}` }
    // The kill can come before the answer.
    levels.push(
      await until(async () =>
        backendOf(await alive())
          .raiseLevel(raise)
          .catch(() => undefined),
      ),
    )
    await turnUntil(() => !armed)
    const next = await alive()
    for (const { code, account } of wave) if (code) await claimReward(next, { code, account })
  }

  await turnUntil(async () => {
    const { counts, levels: raised, webhooks } = await status()
    return counts.queued + counts.sent + raised.queued + raised.sent + webhooks.pending === 0
  })
  const rewards = []
  for (let cursor = ''; cursor !== null; ) {
    const page = await backendOf(await alive()).list({ limit: 1000, cursor: cursor || undefined })
    rewards.push(...page.items)
    cursor = page.next
  }
  audit(people, rewards, await mintsOf(chain, season), backend.taken)
  for (const { id, tokenId, level } of levels) {
    assert.ok((await getLevel(client, { season: lotus.address, id: tokenId })).level >= level)
    assert.ok(backend.taken.some(({ type, data }) => type === 'level.delivered' && data.id === id))
  }
  assert.equal((await status()).levels.delivered, steps.length)
  t.diagnostic(JSON.stringify({ ...seen, ...(await status()).counts }))
  assert.ok(seen.kills === steps.length && seen.reorgs > 0 && seen.drops > 0 && seen.spikes > 0)
  for (const { server } of slots) assert.doesNotMatch(server.log(), /person \d|"level":("error"|50)/)
}
