import assert from 'node:assert/strict'
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { Keystore } from 'ox'
import { accounts } from '../../ops/testing/chain.js'
import { tempFolder } from '../../ops/testing/stoa.js'
import { readConfig } from './config.js'
import { offerFees } from './sender/fees.js'
import { openStore } from './store/open.js'
import { KEYS, SIGNER } from './testing/rig.js'
import { createVault } from './vault.js'

function contextOf(local = true, settings = {}) {
  const warnings = []
  return { chain: { local }, settings, url: 'http://localhost', warnings, log: { warn: (text) => warnings.push(text) } }
}

test('delivery is off without its three keys, and says which is missing', async () => {
  const context = contextOf()
  assert.equal(await readConfig(context, { env: { STOA_PRIVATE_KEY: KEYS.STOA_PRIVATE_KEY } }), undefined)
  assert.equal(await readConfig(context, { env: { ...KEYS, STOA_SIGNER_KEY: '' } }), undefined)
  assert.deepEqual(context.warnings, ['Delivery is off: it needs STOA_SIGNER_KEY.'])
})

test('a bad setting is refused by its name', async () => {
  for (const [name, value, others] of [
    ['STOA_API_KEY', 'short'],
    ['STOA_OLD_API_KEY', 'short'],
    ['STOA_SECRET', 'short'],
    ['STOA_SIGNER_KEY', '0x12'],
    ['STOA_CONFIRMATIONS', '0'],
    ['STOA_BATCH_SIZE', '1e3'],
    ['STOA_MAX_FEE', '-1'],
    ['STOA_DAILY_BUDGET', '0,5'],
    ['STOA_WEBHOOK_URL', 'ftp://localhost'],
    ['STOA_WEBHOOK_SECRET', 'whsec_short', { STOA_WEBHOOK_URL: 'http://localhost' }],
  ]) {
    const env = { ...KEYS, STOA_API_KEY: 'k'.repeat(32), ...others, [name]: value }
    await assert.rejects(readConfig(contextOf(false), { env }), new RegExp(name))
  }
})

test("a keystore can hold the signer's key", async () => {
  const [signerKeystore, signerPasswordFile] = ['keystore', 'password'].map((name) => join(tempFolder(), name))
  const [key, options] = Keystore.pbkdf2({ password: 'calm', iterations: 1 })
  writeFileSync(signerKeystore, JSON.stringify(Keystore.encrypt(KEYS.STOA_SIGNER_KEY, key, options)))
  writeFileSync(signerPasswordFile, 'calm\n')
  const env = { ...KEYS, STOA_SIGNER_KEY: undefined }
  const { signer } = await readConfig(contextOf(), { env, signerKeystore, signerPasswordFile })
  assert.equal(signer.address, accounts[SIGNER].address)
})

test('no secret is made up for Postgres, or for rewards whose secret is missing', async () => {
  await assert.rejects(openStore(contextOf(true, { databaseUrl: 'postgres://' })), /needs STOA_SECRET/)
  const data = tempFolder()
  mkdirSync(join(data, 'delivery/database'), { recursive: true })
  await assert.rejects(openStore(contextOf(true, { data })), /need their secret/)
})

test('what a secret derives never changes, since databases hold it', () => {
  const vault = createVault('the-secret-of-the-tests')
  assert.equal(vault.hash('person', 'ada'), '5OertmjBXcocWE2-mfk0kJYhagz5qUWE')
  assert.equal(vault.open('Zbz12wwIg1IScfT8Xsr9FvNjoEs0INkUSUAXYtbNj6Rz'), 'ada')
})

test('fees stay under the cap, and can always rise to it', () => {
  const market = (floor, tip) => ({ floor, tip })
  assert.deepEqual(offerFees(market(100n, 8n), 1000n), { maxFeePerGas: 208n, maxPriorityFeePerGas: 8n })
  assert.equal(offerFees(market(450n, 8n), 1000n).maxFeePerGas, 1000n)
  assert.equal(offerFees(market(1001n, 8n), 1000n), undefined)
  const last = { maxFeePerGas: 800n, maxPriorityFeePerGas: 80n }
  assert.deepEqual(offerFees(market(1n, 1n), 2000n, last), { maxFeePerGas: 901n, maxPriorityFeePerGas: 91n })
  assert.equal(offerFees(market(1n, 1n), 800n, last), undefined)
  assert.deepEqual(offerFees(market(100n), 1000n, { gasPrice: 96n }), { gasPrice: 109n })
})
