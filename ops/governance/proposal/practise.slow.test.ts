// Runs the commands under "Practising" in docs/proposals.md as they stand there.
import assert from 'node:assert/strict'
import { exec } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { it } from 'node:test'
import { promisify } from 'node:util'
import { readDiamond } from '../../../sdk/chain/read.js'
import { identifyAccount } from '../../../sdk/governance/identify-account.js'
import { packageRoot } from '../../package-root.js'
import { startDiamond } from '../../testing/chain.js'

it('practising hands a local diamond to a timelock, and a file that cannot be executed points to inspect', async () => {
  const { client, diamond, cwd, url } = await startDiamond()
  const env = { ...process.env, STOA_RPC_URL: url, CLONE: packageRoot }
  const run = (script) => promisify(exec)(`set -e; stoa() { "$CLONE/dist/ops/main.js" "$@"; }\n${script}`, { cwd, env })
  const [, script] = /## Practising[\s\S]*?```sh\n([^`]+)\n```/.exec(
    readFileSync(join(packageRoot, 'docs/proposals.md'), 'utf8'),
  )

  const { stdout } = await run(script)
  const address = await readDiamond(client, { diamond }, 'owner', [])
  assert.equal((await identifyAccount(client, { address })).kind, 'timelock')
  const [, proposed] = /Safe transaction hash +(0x\w+)/.exec(stdout)
  assert.ok(stdout.includes(`Executed accept.json. Its Safe transaction hash was ${proposed}.`))
  await assert.rejects(run(script.split('\n').at(-1)), /To see why: stoa proposal inspect accept.execute.json/)
})
