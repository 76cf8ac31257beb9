import assert from 'node:assert/strict'
import { test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { startDiamond } from '../../ops/testing/chain.js'
import { HOSTED, startHostedNode } from '../../ops/testing/rpc-proxy.js'
import { stoaFails, tempFolder } from '../../ops/testing/stoa.js'
import { assertEqualsChain } from '../testing/equals-chain.js'
import { runSql, startPostgres } from '../testing/postgres.js'
import { descendantsOf, spawnServer } from '../testing/server.js'
import { trafficOn } from '../testing/traffic.js'

const postgres = await startPostgres()
const seed = Number(process.env.SEED ?? 2)

async function setUp(owner) {
  const chain = await startDiamond()
  const traffic = trafficOn(chain, seed)
  await traffic.addKinds()
  await traffic.useAll()
  await traffic.run(15)
  await traffic.makeFinal()
  const database = await postgres.createDatabase()
  const start = (args = [], env = {}) =>
    spawnServer(chain, {
      args: ['--data', tempFolder(), ...args],
      env: { STOA_DATABASE_URL: database, ...env },
      owner,
    })
  return { chain, traffic, database, start }
}

const isLeader = (server) => server.metric('stoa_index_leader')

test('on Postgres, two servers give the same answers, and each takes over from the other', async (t) => {
  const { chain, traffic, database, start } = await setUp(t)
  const servers = await Promise.all([start(), start()])
  const assertBoth = () => Promise.all(servers.map((server) => assertEqualsChain(chain, server)))
  await assertBoth()

  await t.test('through random use, reorgs, and hard kills of the one that writes', async () => {
    for (let round = 0; round < 3; round++) {
      await traffic.newSeason()
      await traffic.run(8)
      if (round !== 1) await traffic.makeFinal()
      const reorg = await traffic.mark()
      await traffic.run(1 + traffic.below(8))
      await sleep(traffic.below(600))
      const leaders = await Promise.all(servers.map(isLeader))
      assert.deepEqual([...leaders].sort(), [0, 1])
      await servers[leaders.indexOf(1)].stop('SIGKILL')
      await reorg()
      servers[leaders.indexOf(1)] = await start()
      await traffic.run(4)
      await assertBoth()
    }
    for (const path of ['/v1/seasons', '/v1/seasons/1/holders?limit=3', '/v1/seasons/1/tokens/2']) {
      const [one, other] = await Promise.all(servers.map(async (server) => (await server.get(path)).text()))
      assert.equal(one, other)
    }
    for (const { output } of servers) assert.doesNotMatch(output.stderr, /locked|built again/)
  })

  await t.test('Ponder is started again when it is killed, and when Postgres restarts', async () => {
    const leader = (await isLeader(servers[0])) ? servers[0] : servers[1]
    process.kill(descendantsOf(leader.child.pid)[0], 'SIGKILL')
    await leader.wait(() => leader.metric('stoa_index_restarts_total'))
    await postgres.restart()
    await traffic.run(5)
    await assertBoth()
    for (const { output } of servers) assert.doesNotMatch(output.stderr, /not-to-be-logged/)
  })

  await t.test('a deep reorg while no server ran is noticed', async () => {
    const reorg = await traffic.mark()
    await traffic.run(5)
    await traffic.makeFinal()
    await servers[0].caughtUp()
    await Promise.all(servers.map((server) => server.stop('SIGKILL')))
    await reorg()
    servers[0] = await start()
    await assertEqualsChain(chain, servers[0])
    assert.equal(await servers[0].metric('stoa_index_rebuilds_total'), 1)
  })

  await t.test('another version builds an index of its own, and drops the old one when nobody reads it', async () => {
    const schemas = async () =>
      (await runSql(database, "SELECT nspname FROM pg_namespace WHERE nspname ~ '^stoa_index_'")).map(
        (row) => row.nspname,
      )
    const [old] = await schemas()
    // The first block is part of the schema's name, as the code is.
    const newer = await start(['--from-block', 1])
    await traffic.run(3)
    await assertEqualsChain(chain, newer)
    await assertEqualsChain(chain, servers[0])
    assert.equal((await schemas()).length, 2)
    await Promise.all([newer.stop(), servers[0].stop()])
    const again = await start(['--from-block', 1])
    await again.wait(async () => !(await schemas()).includes(old))
  })

  await t.test("another diamond's database is refused, as is another Ponder app's", async () => {
    const other = await startDiamond({ chainId: 1337 })
    const serve = (url) =>
      stoaFails(['serve', '--port', 0], { cwd: other.cwd, env: { STOA_RPC_URL: other.url, STOA_DATABASE_URL: url } })
    assert.match(await serve(database), /The database belongs to the diamond 0x\w+ on chain 31337/)
    const shared = await postgres.createDatabase()
    await runSql(shared, 'CREATE SCHEMA ponder_sync')
    assert.match(await serve(shared), /Another Ponder app uses this database/)
    assert.match(await serve(`${shared}_absent`), /Postgres cannot be used: database "\w+" does not exist/)
  })
})

test('it equals the chain behind a hosted node that lags, limits requests and takes few blocks', async () => {
  const { chain, traffic, start } = await setUp()
  const node = await startHostedNode(chain.url, { ...HOSTED, lagEvery: 2, logRange: { blocks: 10, style: 'mute' } })
  const server = await start([], { STOA_RPC_URL: `${node.url}/v2/a-key-in-the-path` })
  await assertEqualsChain(chain, server)
  await traffic.newSeason()
  await traffic.run(12)
  await traffic.makeFinal()
  await assertEqualsChain(chain, server)
  assert.ok(node.requests.some(({ method, refused }) => method === 'eth_getLogs' && refused))
  assert.doesNotMatch(server.output.stderr, /a-key-in-the-path|built again/)
  assert.equal((await server.get('/config.json')).status, 404)
})

test('behind a node that has dropped old logs it is not ready, and it heals once they are there', async () => {
  const chain = await startDiamond()
  const traffic = trafficOn(chain, seed)
  await traffic.newSeason()
  await traffic.run(5)
  await traffic.makeFinal()
  const node = await startHostedNode(chain.url, { logsFrom: Number(await chain.client.getBlockNumber()) - 50 })
  const env = { STOA_RPC_URL: node.url, STOA_DATABASE_URL: await postgres.createDatabase() }
  const server = await spawnServer(chain, { env })
  await server.wait(async () => /keeps old logs/.test(await (await server.get('/ready')).text()))
  assert.equal((await server.get('/v1/seasons')).status, 503)
  node.options.logsFrom = undefined
  await assertEqualsChain(chain, server)
})
