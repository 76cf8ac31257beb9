import assert from 'node:assert/strict'
import { test } from 'node:test'
import { hideSecret } from '../ops/cli/secrets.js'
import { listen } from './http/listen.js'
import { readSettings } from './settings.js'
import { bareApp } from './testing/app.js'

const post = (app, body, type = 'application/json') =>
  app.request('/graphql', { method: 'POST', headers: { 'content-type': type }, body, duplex: 'half' })
const codeOf = async (response) => [response.status, (await response.json()).code]

test('a GraphQL query past a limit is refused before any of it runs', async (t) => {
  const query = t.mock.fn(async () => [])
  const { app } = bareApp({ query })
  const nested = (depth) => (depth ? `tokens(limit: 1) { items { season { ${nested(depth - 1)} } } }` : 'name')
  const doubling = Array.from({ length: 40 }, (_, n) => `fragment F${n} on Query { ...F${n + 1} ...F${n + 1} }`).join(
    ' ',
  )
  const cases = [
    [`{ season(seasonId: 1) { ${nested(3)} } }`, 'query-too-deep'],
    ['{ seasons(limit: 1000) { items { tokens(limit: 1000) { items { id } } } } }', 'query-too-costly'],
    ['query ($n: Int! = 1) { seasons(limit: $n) { items { holders { next } } } }', 'query-too-costly', { n: 1000 }],
    [`{ ...F0 } ${doubling} fragment F40 on Query { __typename }`, 'query-too-costly'],
    ['{ seasons(limit: 1001) { next } }', 'invalid-request'],
    ['{ seasons(limit: -1) { next } }', 'invalid-request'],
    [`{ ${'__typename '.repeat(1001)} }`, 'invalid-query'],
    ['{ token(seasonId: 1, tokenId: "1e3") { id } }', 'invalid-query'],
    ['mutation { seasons { next } }', 'invalid-query'],
  ]
  for (const [query, code, variables] of cases) {
    const { data, errors } = await (await post(app, JSON.stringify({ query, variables }))).json()
    assert.deepEqual([data, errors[0].extensions.code], [undefined, code], query.slice(0, 80))
  }
  assert.equal(query.mock.callCount(), 0)
  assert.equal(
    (await (await post(app, JSON.stringify({ query: `{ season(seasonId: 1) { ${nested(2)} } }` }))).json()).errors,
    undefined,
  )
})

test('a body that is too large, with its length or without, or is not JSON, is refused', async () => {
  const { app } = bareApp()
  const large = JSON.stringify({ query: ' '.repeat(40_000) })
  assert.deepEqual(await codeOf(await post(app, large)), [413, 'body-too-large'])
  assert.deepEqual(await codeOf(await post(app, new Blob([large]).stream())), [413, 'body-too-large'])
  assert.deepEqual(await codeOf(await app.request('/any', { method: 'POST', body: ' '.repeat(2 ** 20 + 1) })), [
    413,
    'body-too-large',
  ])
  assert.deepEqual(await codeOf(await post(app, '{')), [400, 'invalid-request'])
  assert.deepEqual(await codeOf(await post(app, '{}', 'text/plain')), [415, 'invalid-request'])
})

test('over a socket too, a body within the limit is read whole and a larger one is refused', async (t) => {
  const { app, settings } = bareApp({ port: '0' })
  const listener = await listen(settings)
  t.after(listener.close)
  listener.serve(app)
  const remote = { request: (path, init) => fetch(listener.url + path, init) }
  const padded = (length) => JSON.stringify({ query: `#${'é'.repeat(length)}\n{ __typename }` })
  assert.deepEqual(await (await post(remote, padded(15_000))).json(), { data: { __typename: 'Query' } })
  assert.deepEqual(await codeOf(await post(remote, '{')), [400, 'invalid-request'])
  assert.deepEqual(await codeOf(await post(remote, padded(17_000))), [413, 'body-too-large'])
})

test('each client has its own rate, and is believed about who it is only through a trusted proxy', async () => {
  const statuses = async (options, ...clients) => {
    const { app } = bareApp({ rateLimit: '2', ...options })
    const answers = []
    for (const client of clients) answers.push(await app.request('/docs', { headers: { 'x-forwarded-for': client } }))
    assert.equal((await app.request('/health')).status, 200)
    for (const { status, headers } of answers) assert.equal(headers.get('retry-after') > 0, status === 429)
    return answers.map(({ status }) => status)
  }
  const [one, other] = ['192.0.2.1', '192.0.2.2']
  assert.deepEqual(await statuses({}, one, other), [200, 429])
  assert.deepEqual(await statuses({ trustProxy: '1' }, one, other, `198.51.100.1, ${one}:80`), [200, 200, 429])
  assert.deepEqual(
    await statuses({ trustProxy: '1' }, '2001:db8::1', '2001:db8:0:0:9::2', '2001:db8:0:1::1'),
    [200, 429, 200],
  )
  assert.deepEqual(await statuses({ rateLimit: '0' }, one, one), [200, 200])
})

test('any page may call it, or only those that are listed', async () => {
  const allowed = async (origins, origin, method) =>
    (await bareApp({ origins }).app.request('/v1/seasons', { method, headers: { origin } })).headers.get(
      'access-control-allow-origin',
    )
  assert.equal(await allowed(undefined, 'https://a.example'), '*')
  assert.equal(
    await allowed('https://a.example/, https://b.example', 'https://a.example', 'OPTIONS'),
    'https://a.example',
  )
  assert.equal(await allowed('https://a.example', 'https://c.example'), null)
})

test('a fault of ours is logged without secrets, and its cause is not served', async () => {
  hideSecret('a-database-password')
  const { app, logged } = bareApp({ query: () => Promise.reject(new Error('It broke with a-database-password')) })
  const answers = [await app.request('/v1/seasons'), await post(app, '{"query":"{ seasons { next } }"}')]
  for (const answer of answers) assert.match(await answer.text(), /"The server failed. Its log says why."/)
  assert.equal(logged.filter((line) => line.includes('It broke with ***')).length, 2)
  assert.doesNotMatch(logged.join(), /a-database-password/)
})

test('without an ENS RPC, a name is refused with the way to set one', async () => {
  const answer = await bareApp().app.request('/v1/accounts/ada.eth/holdings')
  assert.deepEqual(
    [answer.status, (await answer.json()).detail],
    [400, '"ada.eth" is a name, and ENS is not set up. Give its address. Set it.'],
  )
})

test('a request that is under way at a stop is answered', async () => {
  let [arrived, finish] = []
  const reached = new Promise((resolve) => {
    arrived = resolve
  })
  const query = () =>
    new Promise((resolve) => {
      finish = resolve
      arrived()
    })
  const { app, settings } = bareApp({ query, port: '0' })
  const listener = await listen(settings)
  listener.serve(app)
  const answer = fetch(`${listener.url}/v1/seasons`)
  await reached
  const closed = listener.close()
  await assert.rejects(fetch(`${listener.url}/health`))
  finish([])
  assert.deepEqual(await (await answer).json(), { items: [], next: null })
  await closed
})

test('a bad setting is refused by name', () => {
  const cases = [
    [{ port: '70000' }, /--port must be at most/],
    [{ origins: 'app.example' }, /--origins has "app.example"/],
    [{ trustProxy: 'true' }, /--trust-proxy must be a whole number/],
    [{ logLevel: 'loud' }, /--log-level must be one of/],
    [{ env: { STOA_DATABASE_URL: 'mysql://db' } }, /STOA_DATABASE_URL is not a postgres/],
  ]
  for (const [options, message] of cases) assert.throws(() => readSettings({ env: {}, ...options }), message)
})
