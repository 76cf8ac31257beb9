import assert from 'node:assert/strict'
import childProcess from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { join } from 'node:path'
import { it } from 'node:test'
import { openDiamond } from '../../../chain/diamond.js'
import { withFork } from '../../../chain/fork.js'
import { startDiamond } from '../../../testing/chain.js'
import { survey } from '../plan.js'

it("keeps the RPC URL, which may hold a key, out of Anvil's arguments", async ({ mock }) => {
  const chain = await startDiamond()
  const connection = await openDiamond({ ...chain.options, rpcUrl: `${chain.url}/?key=hush&more=1,2` })
  const found = await survey(connection)
  writeFileSync(join(chain.cwd, 'foundry.toml'), 'broken = [')
  process.chdir(chain.cwd)
  const spawn = mock.method(childProcess, 'spawn')
  syncBuiltinESMExports()
  assert.ok(await withFork(connection, found.live, ({ client }) => client.getCode({ address: chain.diamond })))
  assert.doesNotMatch(spawn.mock.calls[0].arguments[1].join(' '), /hush/)
})
