import assert from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { createWalletClient, custom } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { packageRoot } from '../ops/package-root.js'
import * as sdk from './index.js'

const KEY = `0x${'7'.repeat(64)}`
const account = privateKeyToAccount(KEY)
const { address } = account
const asked = []
const answer = async (request) => asked.push(request) && `0x${'0'.repeat(64)}`
const client = createWalletClient({ account, transport: custom({ request: answer }) })
const read = (path) => readFileSync(join(packageRoot, path), 'utf8')
const terms = { chainId: 1, season: address, account: address, ids: [1], deadline: 2_000_000_000 }

test('no function answers missing or wrong arguments with anything but a StoaError', async () => {
  const functions = Object.entries(sdk).filter(
    ([name, value]) => typeof value === 'function' && /^(?!lacksGas)[a-z]/.test(name),
  )
  const wrong = [[], [null], [{}], [7], [client], [client, {}], [account, {}], [client, 'text']]
  for (const [name, fn] of functions) {
    for (const args of wrong) {
      const outcome = await (async () => fn(...args))().catch((error) => error)
      assert.ok(outcome instanceof sdk.StoaError, `${name} with ${args.length} arguments: ${outcome}`)
    }
  }
  assert.deepEqual(asked, [])
})

test('the error names the function and the option, down to an item of a list', async () => {
  const rows = [{ account: address, id: 1 }, { account: address }]
  const refusals = [
    [
      sdk.mint(client, { season: address, id: 1 }),
      'mint: the option "ids" must be a list of token ids. It is missing.',
    ],
    [
      sdk.mint(client, { season: { address }, ids: [1] }),
      'mint: the option "season" must be an address. It is an object.',
    ],
    [sdk.airdrop(client, { diamond: address, seasonId: 1, rows }), /the option "rows\[1\]\.id" must be a whole number/],
    [
      sdk.grantRole(client, { diamond: address, role: 'admin' }),
      /"role" must be one of operator, guardian. Given: "admin"/,
    ],
    [
      sdk.signVoucher(account, { ...terms, deadline: 1.5 }),
      /"deadline" must be a whole number from zero up. Given: 1.5/,
    ],
    [
      sdk.signVoucher(account, { ...terms, account: address.replace(/[A-F]/, (c) => c.toLowerCase()) }),
      /right checksum/,
    ],
    [
      sdk.mintWithVoucher(client, sdk.signVoucher(account, terms)),
      /the options must be an object.* a promise: await it/,
    ],
    [
      sdk.pause({ request: answer }, { diamond: address }),
      /the argument "client" must be a viem client with an account/,
    ],
    [sdk.signVoucher(KEY, terms), /"signer" must be a viem account.* It is a string of another kind\.$/],
  ]
  await Promise.all(refusals.map(([refused, message]) => assert.rejects(refused, { name: 'StoaError', message })))
  assert.throws(() => sdk.closeSeason.call({ diamond: address }), /closeSeason: the option "seasonId" must be/)
})

test('numbers may be bigints or digits, other fields are let be, and a block may be a number', async () => {
  const call = sdk.mint.call({ season: address, ids: [1, 2] })
  assert.deepEqual(sdk.mint.call({ season: address.toLowerCase(), ids: ['1', 2n], account: 5 }).data, call.data)
  await sdk.getBalance(client, { season: address, account: address, id: 1, blockNumber: 16 })
  assert.equal(asked.pop().params[1], '0x10')
})

test("the manual's row for a function names each of its options", () => {
  const rows = read('docs/integrating.md')
    .split('\n')
    .filter((line) => line.startsWith('|'))
  const signatures = [...read('sdk/checked.ts').matchAll(/checked\(\s*'(\w+)',[^)]*'\{([^}]*)\}'/g)]
  const elsewhere = readdirSync(join(packageRoot, 'docs')).flatMap((name) =>
    /^(?!integrating).*\.md$/.test(name) ? [`docs/${name}`] : [],
  )
  const missing = signatures.flatMap(([, name, options]) => {
    const row = rows.find((line) => line.split('|')[1].includes(`\`${name}\``))
    if (!row) return elsewhere.some((page) => read(page).includes(`\`${name}\``)) ? [] : [name]
    const names = options.replace(/:\w+/g, '').split(' ')
    return names
      .filter((option) => option !== 'blockNumber?' && !row.includes(`\`${option}\``))
      .map((o) => `${name} ${o}`)
  })
  assert.ok(signatures.length > 50)
  assert.deepEqual(missing, [])
})
