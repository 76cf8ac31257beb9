import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import * as Keystore from 'ox/Keystore'
import { getStatus } from '../../sdk/index.js'
import { packageRoot } from '../package-root.js'
import { anvilKey } from '../process/anvil.js'
import { accounts, andRevert, startDiamond } from '../testing/chain.js'
import { until } from '../testing/rpc-proxy.js'
import { stoaFails, tempFolder } from '../testing/stoa.js'
import { loadAccount } from './key.js'

const chain = await startDiamond()
const key = anvilKey(0)
const password = 'open sesame'
const home = tempFolder()
const keystore = join(home, '.foundry/keystores/deployer')
mkdirSync(join(keystore, '..'), { recursive: true })
// With the parameters that Foundry uses.
writeFileSync(keystore, JSON.stringify(Keystore.encrypt(key, ...Keystore.scrypt({ password, n: 8192, r: 8, p: 1 }))))
const isPaused = async () => (await getStatus(chain.client, chain)).paused

function load(options, env) {
  for (const name of ['STOA_PRIVATE_KEY', 'STOA_KEYSTORE_PASSWORD']) delete process.env[name]
  Object.assign(process.env, { HOME: home }, env)
  return loadAccount(options).then(({ address }) => address)
}

function fileWith(text) {
  const path = join(tempFolder(), 'file')
  writeFileSync(path, text)
  return path
}

/** Runs `stoa pause` with a keystore, as if on a terminal, and types each answer once its question shows. */
async function pauseOnTerminal(answers) {
  const terminal = ['--import', 'data:text/javascript,process.stdin.isTTY=true']
  const args = [...terminal, join(packageRoot, 'dist/ops/main.js'), 'pause', '--keystore', keystore]
  const child = spawn(process.execPath, args, { cwd: chain.cwd, env: { STOA_RPC_URL: chain.url } })
  const closed = once(child, 'close')
  let shown = ''
  child.stderr.on('data', (text) => {
    shown += text
  })
  for (const [question, answer] of Object.entries(answers)) {
    await until(() => shown.includes(question))
    child.stdin.write(answer)
  }
  child.stdin.end()
  return { code: (await closed)[0], shown }
}

test('a key is read from the environment, with or without 0x and a line end', async () => {
  for (const text of [key, `${key.slice(2).toUpperCase()}\r\n`]) {
    assert.equal(await load({}, { STOA_PRIVATE_KEY: text }), accounts[0].address)
  }
})

test('a keystore is found by path or by name, and comes before the environment', async () => {
  const env = { STOA_KEYSTORE_PASSWORD: password, STOA_PRIVATE_KEY: anvilKey(1) }
  assert.equal(await load({ keystore: 'deployer' }, env), accounts[0].address)
  assert.equal(await load({ keystore, passwordFile: fileWith(`\ufeff${password}\r\n`) }), accounts[0].address)
})

test('a key that is missing or cannot be used is explained, and never quoted', async () => {
  const cases = [
    [{}, {}, /There is no key to sign with/],
    [{}, { STOA_PRIVATE_KEY: key.slice(0, -1) }, /does not hold a private key/],
    [{}, { STOA_PRIVATE_KEY: 'f'.repeat(64) }, /does not hold a private key/],
    [{ keystore: key }, {}, /never a key/],
    [{ keystore: fileWith(key) }, {}, /is not a keystore/],
    [{ keystore: 'nobody' }, {}, /There is no keystore nobody/],
    [{ keystore }, {}, /needs a password, and there is no terminal/],
    [{ keystore }, { STOA_KEYSTORE_PASSWORD: 'wrong' }, /The password does not open/],
    [{ keystore, passwordFile: join(home, 'none') }, {}, /The password file was not found/],
  ]
  for (const [options, env, message] of cases) {
    await assert.rejects(
      load(options, env),
      (error) => message.test(error.message) && !error.message.includes(key.slice(2, 12)),
    )
  }
})

test('a key in a flag is refused, and not echoed', async () => {
  const said = await stoaFails(['pause', `--private-key=${key}`], chain)
  assert.match(said, /never taken from a flag/)
  assert.ok(!said.includes(key.slice(2)))
})

test('without a terminal or --yes, nothing is sent', async () => {
  assert.match(await stoaFails(['pause'], chain), /no terminal to ask on, so nothing was sent.\nAdd --yes/)
  assert.equal(await isPaused(), false)
})

test('on a terminal the password is not echoed, and only a yes sends', () =>
  andRevert(chain, async () => {
    for (const [answer, sends] of [
      ['\r', false],
      ['\x03', false],
      ['y\r', true],
    ]) {
      const { code, shown } = await pauseOnTerminal({ Password: `${password}\r`, 'Go ahead?': answer })
      assert.deepEqual([code, await isPaused()], [sends ? 0 : 1, sends])
      assert.ok(!shown.includes(password))
    }
  }))
