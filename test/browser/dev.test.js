import assert from 'node:assert/strict'
import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { serveLocally } from '../../dist/ops/process/serve.js'
import { stoaFails, stoaJson, tempFolder } from '../../dist/ops/testing/stoa.js'
import { sees, startBrowser } from './browser.js'
import { FREE_PORTS, startDev } from './dev.js'

const listenOn = (port) => serveLocally('A test', Number(port))

test('stoa dev serves the example seasons to a browser and to other commands, and Ctrl-C stops all of it', async () => {
  const dev = await startDev(['--no-server', ...FREE_PORTS])
  const page = await (await startBrowser()).newPage()
  await page.goto(`${dev.url}/#/collection/${dev.testAccounts[1].address}`)
  await sees(page, '12 tokens from 3 seasons')
  await sees(page, 'Lotus, day 9')
  await sees(page, 'Two Koi')
  assert.equal((await stoaJson(['status', '--rpc-url', dev.rpcUrl], { cwd: dev.folder })).diamond, dev.diamond)

  assert.equal((await dev.interrupt()).code, 0)
  for (const url of [dev.url, dev.rpcUrl, dev.gateway]) await (await listenOn(new URL(url).port)).close()
  assert.equal(existsSync(join(dev.folder, 'deployments/31337.json')), false)
})

test('with the usual ports taken, stoa dev takes free ones and leaves the working folder alone', async (t) => {
  const usual = ['5173', '8545', '8080']
  for (const { value } of await Promise.allSettled(usual.map(listenOn))) if (value) t.after(value.close)
  const cwd = tempFolder()
  const dev = await startDev(['--no-server'], { cwd })
  for (const url of [dev.url, dev.rpcUrl, dev.gateway]) assert.ok(!usual.includes(new URL(url).port), url)
  assert.equal((await (await fetch(`${dev.url}/config.json`)).json()).chain.rpcUrl, dev.rpcUrl)
  await dev.interrupt()
  assert.deepEqual([readdirSync(cwd), existsSync(dev.folder)], [[], false])
})

test('a --port that is taken, or is no port, is refused', async (t) => {
  const { url, close } = await listenOn(0)
  t.after(close)
  assert.match(await stoaFails(['dev', '--port', new URL(url).port]), /The web app cannot listen on port/)
  const gatewayTaken = ['dev', '--port', 0, '--chain-port', 0, '--gateway-port', new URL(url).port]
  assert.match(await stoaFails(gatewayTaken), /The IPFS gateway cannot listen on port/)
  assert.match(await stoaFails(['dev', '--port', 70_000]), /--port must be at most 65535/)
})
