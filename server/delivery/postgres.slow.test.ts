import assert from 'node:assert/strict'
import { after } from 'node:test'
import { until } from '../../ops/testing/rpc-proxy.js'
import { startPostgres } from '../testing/postgres.js'
import { behaviourTests } from './testing/behaviour.js'
import { startRig } from './testing/rig.js'
import { counted, many } from './testing/sending.js'

const postgres = await startPostgres({ keep: true })
const rig = await startRig(await postgres.createDatabase())
after(postgres.stop)
behaviourTests(rig)

const leads = ({ logged }) => logged.some((line) => line.includes('This server sends'))

rig.test('one server sends at a time, and another takes over when it stops', async () => {
  const first = await rig.serve()
  await until(() => leads(first))
  const second = await rig.serve()
  await second.rewards.sendMany(many(3))
  await counted(second, 'delivered', 3)
  assert.ok(!leads(second))
  await first.stop()
  await first.rewards.sendMany(many(3, 3))
  await counted(first, 'delivered', 6)
  assert.ok(leads(second))
})

rig.test('a sender that has lost its session records and broadcasts nothing', async () => {
  let broadcasts = 0
  let isCut = false
  rig.fault = async ({ method, params }) => {
    if (method === 'eth_sendRawTransaction') broadcasts++
    if (isCut || method !== 'eth_getTransactionCount' || params[1] !== 'pending') return
    isCut = true
    await rig.store.database.query(`select pg_terminate_backend(pid, 10000) from pg_locks where locktype = 'advisory'`)
  }
  const server = await rig.serve({}, { config: { pollMs: 100, repriceMs: 3_600_000 } })
  await server.rewards.sendMany(many(3))
  await until(() => server.logged.some((line) => line.includes('The sender failed')))
  assert.equal(broadcasts, 0)
  await counted(server, 'delivered', 3)
})

rig.test('delivery goes on after Postgres restarts', async () => {
  const server = await rig.serve()
  await server.becomes(await server.rewards.send(many(1)[0]), 'delivered')
  await postgres.restart()
  await server.becomes(await server.rewards.send(many(1, 1)[0]), 'delivered')
})
