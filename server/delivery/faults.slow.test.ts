import { test } from 'node:test'
import { HOSTED } from '../../ops/testing/rpc-proxy.js'
import { startPostgres } from '../testing/postgres.js'
import { runFaults } from './testing/faults.js'

const seed = process.env.SEED ?? '1'
const run = { seed, count: 2100, hosted: { ...HOSTED, lagMs: 200, rateLimit: { perSecond: 100 } } }

test(`thousands of rewards come through every fault on the embedded database (SEED=${seed})`, (t) => runFaults(t, run))

test(`thousands of rewards come through every fault on Postgres, with two servers (SEED=${seed})`, async (t) => {
  const postgres = await startPostgres({ keep: true })
  await runFaults(t, { ...run, databaseUrl: await postgres.createDatabase() }).finally(() => t.after(postgres.stop))
})
