// The server as a team gets it: from the tarball, after the one line that it prints.
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { $ } from 'zx'
import { packageRoot as root } from '../../dist/ops/package-root.js'
import { anvilKey } from '../../dist/ops/process/anvil.js'
import { accounts, startChain } from '../../dist/ops/testing/chain.js'
import { tempFolder, userEnv } from '../../dist/ops/testing/stoa.js'
import { serverClient } from '../../dist/sdk/server/client.js'
import { eventually } from '../../dist/server/testing/server.js'

const ANY_PORTS = ['--port', '0', '--chain-port', '0', '--gateway-port', '0', '--server-port', '0']

test('from the tarball, the server runs after the install line that it prints', async (t) => {
  const [chain, cwd, packed] = [await startChain(), tempFolder(), tempFolder()]
  const env = { ...userEnv(), STOA_RPC_URL: chain.url, STOA_PRIVATE_KEY: anvilKey(0) }
  const shell = $({ cwd, env, quiet: true })
  const bin = join(cwd, 'node_modules/.bin/stoa')
  await $({ cwd: root, env, quiet: true })`npm pack --ignore-scripts --pack-destination ${packed}`
  writeFileSync(join(cwd, 'package.json'), '{ "private": true }')
  await shell`npm install --no-audit --no-fund ${join(packed, readdirSync(packed)[0])}`

  async function start(args, variables) {
    const child = spawn(bin, [...args, '--json'], { cwd, env: { ...env, ...variables } })
    const output = { stdout: '', stderr: '' }
    for (const name of Object.keys(output))
      child[name].on('data', (text) => Object.assign(output, { [name]: output[name] + text }))
    const ended = once(child, 'close')
    const stop = async () => {
      child.kill()
      return (await ended)[0]
    }
    t.after(stop)
    await eventually(() => output.stdout.endsWith('}\n') || assert.equal(child.exitCode, null, output.stderr))
    return { ...JSON.parse(output.stdout), output, stop }
  }

  const refusal = await shell`${bin} serve --port 0`.nothrow()
  const [line] = /^npm install .*ponder@.*$/m.exec(refusal.stderr) ?? assert.fail(refusal.stderr)
  const dev = await start(['dev', ...ANY_PORTS])
  assert.equal(dev.serverUrl, undefined)
  assert.ok(dev.output.stderr.includes(line), dev.output.stderr)
  await dev.stop()

  await shell`sh -c ${line}`
  assert.equal(existsSync(join(cwd, 'node_modules/@scarf')), false)
  await shell`${bin} deploy --yes`
  const folder = join(cwd, 'node_modules/stoa-seasons/examples/seasons/still-water')
  await shell`${bin} season create ${folder} --rule voucher --signer ${accounts[1].address} --yes`

  const { url, stop } = await start(['serve', '--port', '0'], {
    STOA_API_KEY: 'a-test-key',
    STOA_SIGNER_KEY: anvilKey(1),
  })
  const account = accounts[2].address
  const reward = await fetch(`${url}/v1/rewards`, {
    method: 'POST',
    headers: { authorization: 'Bearer a-test-key', 'idempotency-key': 'first', 'content-type': 'application/json' },
    body: JSON.stringify({ person: 'ada', account, ids: [2] }),
  })
  assert.ok(reward.ok, await reward.text())
  const api = serverClient({ url })
  const held = await eventually(async () => (await api.holdings({ account }).catch(() => undefined))?.items[0])
  assert.equal((await api.token(held)).metadata.name, 'Two Koi')
  assert.equal((await fetch(api.imageUrl({ seasonId: 1, id: 2 }))).headers.get('content-type'), 'image/webp')
  for (const path of ['/', '/config.json', '/docs/swagger-ui-bundle.js'])
    assert.equal((await fetch(url + path)).status, 200, path)
  assert.equal(await stop(), 0)
})
