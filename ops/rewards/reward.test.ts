import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { KEYS, startRig, VOUCHER_SEASON } from '../../server/delivery/testing/rig.js'
import { addressOf, wallets } from '../../server/delivery/testing/wallets.js'
import { packageRoot } from '../package-root.js'
import { addSeason } from '../testing/chain.js'
import { addOnchainSeason } from '../testing/onchain.js'
import { until } from '../testing/rpc-proxy.js'
import { stoa, stoaFails, stoaJson, tempFolder } from '../testing/stoa.js'
import { resolveAccounts } from './names.js'
import { readRewardList } from './read-list.js'

const rig = await startRig()
const { chain } = rig

async function serve() {
  const server = await rig.serve()
  const url = await server.listen()
  return {
    ...server,
    cwd: chain.cwd,
    env: { ...chain.env, STOA_ENS_RPC_URL: rig.ens.url, STOA_SERVER_URL: url, STOA_API_KEY: KEYS.STOA_API_KEY },
  }
}

function saved(text, name = 'people.csv') {
  const path = join(tempFolder(), name)
  writeFileSync(path, text)
  return path
}

rig.test('a reward is sent, shown, listed, tried again and cancelled from a terminal', async () => {
  const server = await serve()
  const run = async (...args) => (await stoa(['reward', ...args], server)).stdout
  await chain.client.setCode({ address: addressOf(1), bytecode: wallets.refuses })
  const link = await stoaJson(['reward', 'send', 'ada', '--set', 'Lotus'], server)
  const refused = await stoaJson(['reward', 'send', 'bob\nsmith', addressOf(1), '--ids', '1-2'], server)
  await server.becomes(refused, 'skipped')
  assert.match(await run('list', '--status', 'skipped'), /1,2 +skipped \(receiver-failed\) +0x\w+ +"bob\\nsmith"\n$/)
  await run('retry', refused.id, addressOf(2))
  const { transaction } = await server.becomes(refused, 'delivered')
  assert.match(await run('show', refused.id), new RegExp(`Status +delivered\nTransaction +${transaction}`))
  const newLink = /Claim link +(\S+)/.exec(await run('new-link', link.id))[1]
  assert.ok(newLink !== link.claimUrl && newLink === (await server.rewards.get(link.id)).claimUrl)
  assert.match(await run('status'), /Delivered +1\nSeason 1 +1 unclaimed/)
  assert.match(await run('cancel', refused.id, link.id), /^Cancelled 1 reward.\n\S+: This reward is delivered/)
  const wrong = { env: { ...server.env, STOA_API_KEY: 'wrong' } }
  assert.match(await stoaFails(['reward', 'list'], wrong), /needs the server's STOA_API_KEY/)
})

rig.test('an import asks first, writes the links as text, and can be run again', async () => {
  const server = await serve()
  const others = Array.from({ length: 1100 }, (_, n) => `p${n};;;`)
  const list = saved(
    ['User ID;Wallet;Set;Ids', `=cmd();;Lotus;`, 'bob;ada.eth;;2,3', 'eve;;;99', ...others].join('\r\n'),
  )
  const out = join(tempFolder(), 'links.csv')
  const args = ['reward', 'import', list, '--ids', '1', '--out', out]
  assert.match(
    await stoaFails(args, server),
    /1,103 rewards .*: 1 to an account, and 1,102 by claim link.\nada.eth is 0x[\s\S]*--yes/,
  )
  assert.deepEqual((await server.rewards.list()).items, [])

  const first = await stoa([...args, '--yes'], server)
  assert.match(first.stdout, /^1,102 accepted, 0 earned already, 1 refused.\n.*row 4: The reward has token 99/)
  assert.equal(first.code, 1)
  const links = () => readFileSync(out, 'utf8').match(/https:[^,]+/g)
  const before = links()
  assert.equal(new Set(before).size, 1101)
  assert.match(readFileSync(out, 'utf8'), /\n2,"=""=cmd\(\)""",/)
  assert.match((await stoa([...args, '--yes'], server)).stdout, /^0 accepted, 1,102 earned already, 1 refused/)
  assert.deepEqual(links(), before)
})

rig.test(
  'leaving or closing a season, or changing its signer, warns of its rewards, and move honours them',
  async () => {
    const server = await serve()
    const sent = await server.rewards.sendMany([1, 1, 2].map((id, n) => ({ person: `p${n}`, ids: [id] })))
    const warning = /Warning: Season 1 has rewards outstanding: 3 unclaimed\..*stoa reward move/
    const warned = async (args, options = server) => (await stoa(['season', ...args, '--dry-run'], options)).stderr
    const folder = join(packageRoot, 'examples/seasons/still-water')
    assert.match(await warned(['create', folder]), warning)
    assert.match(
      await warned(['update', '1', '--signer', addressOf(1)]),
      /3 unclaimed\. They wait until .* new signer's key/,
    )
    await addSeason(chain, VOUCHER_SEASON)
    assert.match(await warned(['close', '1']), warning)
    const keyless = { ...server, env: { ...server.env, STOA_API_KEY: '' } }
    assert.match(await warned(['close', '1'], keyless), /may have rewards outstanding. This needs/)

    await until(async () => (await server.rewards.sendMany([{ person: 'new', ids: [1], seasonId: 2 }]))[0].reward)
    assert.match(await warned(['set-current', '1']), /Season 2 has rewards outstanding: 1 unclaimed/)
    const { changed } = await stoaJson(['reward', 'move', '1', '--from', '1', '--ids', '9', '--yes'], server)
    assert.deepEqual(
      changed.map(({ seasonId, ids, claimUrl }) => [seasonId, ids, claimUrl]),
      [1, 0].map((n) => [2, [9], sent[n].reward.claimUrl]),
    )
  },
)

rig.test('a level is queued and shown from a terminal', async () => {
  const season = await addOnchainSeason(chain, { ...VOUCHER_SEASON, sets: [] })
  const server = await serve()
  const { id } = await stoaJson(['reward', 'level', season.id, 2, 3], server)
  await until(async () => (await server.rewards.getLevel(id)).status === 'delivered')
  assert.match((await stoa(['reward', 'show', id], server)).stdout, /3, for token 2 of season 2\nStatus +delivered/)
})

test('every fault of a list is named at once', async () => {
  const read = (text) => readRewardList({ path: saved(text), file: 'people.csv' }, undefined)
  const rows = ['person,account,set,ids', ',,,1', 'a,0x12,,1', 'b,,Lotus,1', 'c,,,', '1.2E+11,,,1', 'd,,,1,1', 'e,,,x']
  const { problems } = await read(rows.join('\n')).catch((error) => error)
  const places = problems.map(({ row, column }) => `${row} ${column}`)
  assert.deepEqual(places, ['2 person', '3 account', '4 set', '5 ids', '6 person', '7 ids', '8 ids'])
  await assert.rejects(read('id,ids\n1,1'), /needs a header row with the column "person"/)
  const [{ request }] = await read('person,account,ids\n007,ada.eth,1,2')
  assert.deepEqual(request, { person: '007', account: 'ada.eth', ids: [1, 2] })
})

test('a list has at most 10,000 names, and none that its code page may have changed', async () => {
  const resolve = async (text) => {
    const input = { path: saved(text), file: 'people.csv' }
    return resolveAccounts(input, await readRewardList(input, { ids: [1] }))
  }
  const rows = Array.from({ length: 10_001 }, (_, n) => `p${n},p${n}.eth`)
  await assert.rejects(resolve(['person,account', ...rows].join('\n')), /has more than 10,000 ENS names/)
  await assert.rejects(resolve(Buffer.from('person,account\na,café.eth', 'latin1')), /row 2: "café.eth" may be misread/)
})
