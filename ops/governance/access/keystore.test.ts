import assert from 'node:assert/strict'
import { createDecipheriv, scryptSync } from 'node:crypto'
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { anvilKey } from '../../process/anvil.js'
import { accounts } from '../../testing/chain.js'
import { stoa, tempFolder } from '../../testing/stoa.js'
import { createKeystore } from './keystore.js'

const password = 'öpen sesame'
const key = anvilKey(3)

function create(name, env, options = {}) {
  for (const variable of ['STOA_PRIVATE_KEY', 'STOA_KEYSTORE_PASSWORD']) delete process.env[variable]
  Object.assign(process.env, env)
  return createKeystore(name, options)
}

test('a new key goes to a file for its owner alone, which opens by name to the printed address', async () => {
  const env = { HOME: tempFolder(), STOA_KEYSTORE_PASSWORD: password, STOA_PRIVATE_KEY: key }
  const { stdout, stderr } = await stoa(['key', 'create', 'deployer'], { env })
  assert.match(stdout, /^0x\w{40}\n$/, stderr)
  assert.notEqual(stdout.trim(), accounts[3].address)
  assert.equal(statSync(join(env.HOME, '.foundry/keystores/deployer')).mode & 0o777, 0o600)
  assert.equal((await stoa(['key', 'address', 'deployer'], { env })).stdout, stdout)
})

test("an imported key can be read back with Node's own scrypt and AES", async () => {
  const [path, passwordFile] = [join(tempFolder(), 'keys/old'), join(tempFolder(), 'password')]
  writeFileSync(passwordFile, `\ufeff${password}\r\n`)
  const { json } = await create(path, { STOA_PRIVATE_KEY: key.slice(2).toUpperCase() }, { import: true, passwordFile })
  assert.deepEqual(json, { address: accounts[3].address, path })

  const { ciphertext, cipher, cipherparams, kdfparams } = JSON.parse(readFileSync(path, 'utf8')).crypto
  const { salt, n: N, r, p } = kdfparams
  const derived = scryptSync(password, Buffer.from(salt, 'hex'), 16, { N, r, p, maxmem: 2 ** 28 })
  const plain = createDecipheriv(cipher, derived, Buffer.from(cipherparams.iv, 'hex')).update(ciphertext, 'hex', 'hex')
  assert.equal(`0x${plain}`, key)
})

test('nothing is replaced, no key is quoted, and nothing is written without a password', async () => {
  const folder = tempFolder()
  process.chdir(folder)
  writeFileSync('mine', 'precious')
  const env = { HOME: folder, STOA_KEYSTORE_PASSWORD: password }
  const cases = [
    ['./mine', env, {}, /exists, and is never replaced/],
    ['mine', env, {}, /exists, and is never replaced/],
    [key, env, {}, /never a key/],
    ['', env, {}, /needs a name/],
    ['new', { ...env, STOA_KEYSTORE_PASSWORD: '' }, {}, /password is empty/],
    ['new', {}, {}, /needs a password/],
    ['new', env, { import: true }, /no key to import/],
    ['new', { ...env, STOA_PRIVATE_KEY: `${key}0` }, { import: true }, /does not hold a private key/],
  ]
  for (const [name, variables, options, message] of cases) {
    await assert.rejects(
      create(name, variables, options),
      (error) => message.test(error.message) && !error.message.includes(key.slice(2, 12)),
    )
  }
  assert.deepEqual([readdirSync(folder), readFileSync('mine', 'utf8')], [['mine'], 'precious'])
})
