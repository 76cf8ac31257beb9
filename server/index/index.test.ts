import assert from 'node:assert/strict'
import { appendFileSync, cpSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { startDiamond } from '../../ops/testing/chain.js'
import { tempFolder } from '../../ops/testing/stoa.js'
import { assertEqualsChain } from '../testing/equals-chain.js'
import { assertModulesUsed } from '../testing/module-traffic.js'
import { descendantsOf, eventually, isRunning, spawnServer } from '../testing/server.js'
import { trafficOn } from '../testing/traffic.js'
import { BUILT_INDEX, schemaName } from './project.js'

test('on PGlite, the index equals the chain through random use, reorgs and a hard kill', async (t) => {
  const chain = await startDiamond()
  const traffic = trafficOn(chain, 1)
  await traffic.newSeason()
  await traffic.run(12)
  await traffic.makeFinal()
  await traffic.run(4)
  let server = await spawnServer(chain)
  const early = await server.get('/v1/seasons')
  assert.deepEqual([early.status, (await early.json()).code], [503, 'index-not-ready'])
  await assertEqualsChain(chain, server)

  await t.test('modules that are cut in while it runs are followed', async () => {
    await traffic.addKinds()
    await traffic.useAll()
    await assertModulesUsed(chain)
    await assertEqualsChain(chain, server)
  })

  await t.test('a reorg is undone, with a season that was created in it', async () => {
    for (const depth of [1, 6]) {
      const reorg = await traffic.mark()
      await traffic.newSeason()
      await traffic.run(depth)
      await server.caughtUp()
      await reorg()
      await assertEqualsChain(chain, server)
    }
    assert.equal(await server.metric('stoa_index_rebuilds_total'), 0)
  })

  await traffic.newSeason()
  await traffic.mintSome()
  await traffic.makeFinal()
  await server.caughtUp()

  await t.test('a hard kill leaves no child', async () => {
    const children = descendantsOf(server.child.pid)
    assert.ok(children.length > 0)
    await traffic.mintSome()
    await server.stop('SIGKILL')
    await eventually(() => !children.some(isRunning))
  })

  await traffic.mintSome()
  await traffic.makeFinal()
  server = await spawnServer(chain)

  await t.test('a season that was created live, and became final, is still followed after a restart', async () => {
    await server.caughtUp()
    await traffic.useAll()
    await traffic.run(6)
    await assertEqualsChain(chain, server)
    assert.doesNotMatch(server.output.stderr, /"level":"(warn|error)"/)
  })

  await t.test('after a reorg deeper than can be undone, /ready fails and the index is built again', async () => {
    const reorg = await traffic.mark()
    await traffic.run(5)
    await traffic.makeFinal()
    await server.caughtUp()
    await reorg()
    await server.wait(async () => (await server.get('/ready')).status === 503)
    await assertEqualsChain(chain, server)
    assert.equal(await server.metric('stoa_index_rebuilds_total'), 1)
  })

  await t.test('SIGTERM stops it cleanly', async () => {
    const children = descendantsOf(server.child.pid)
    assert.equal((await server.stop()).code, 0)
    await eventually(() => !children.some(isRunning))
  })
})

test('a change to the code that decides the rows gives the index a new schema', () => {
  const context = { chain: { fromBlock: 0n } }
  const code = tempFolder()
  cpSync(join(BUILT_INDEX, 'ponder'), code, { recursive: true })
  assert.equal(schemaName(context, code), schemaName(context))
  appendFileSync(join(code, 'move.js'), ';')
  assert.notEqual(schemaName(context, code), schemaName(context))
})
