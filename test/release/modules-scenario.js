// A program written against release 1.1.0: the modules, batches and the server's rewards, on one chain.
// Add steps for new commands, and never change one that is here.
import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { packageRoot } from '../../dist/ops/package-root.js'
import { accounts, startChain } from '../../dist/ops/testing/chain.js'
import { until } from '../../dist/ops/testing/rpc-proxy.js'
import { mintInMirror } from '../../dist/sdk/index.js'
import { noteFields } from './fields.js'
import { serveRewards } from './server.js'
import { openShell } from './shell.js'

const [ANN, BEN, CY, MINTER, SIGNER] = [1, 2, 3, 5, 6]
const [, ann, ben, cy, dee, minter, signer] = accounts.map(({ address }) => address)
const FOR_LONG = '--deadline 2100-01-01T00:00:00Z'

/** Requests whose idempotency keys a release saves. The reward becomes token 2. */
export const KEYED_REWARD = { key: 'first', person: 'cy', account: cy, seasonId: 3, ids: [1] }
export const KEYED_LEVEL = { key: 'level', seasonId: 3, tokenId: 2, level: 3 }

const SALE = {
  ids: '4-6',
  maxSold: 3,
  stages: [
    {
      opens: '2020-01-01T00:00:00Z',
      closes: '2098-01-01T00:00:00Z',
      price: '0.2',
      endPrice: '0.1',
      steps: 2,
      perAccount: 1,
      allowlist: 'buyers.csv',
    },
    { opens: '2099-01-01T00:00:00Z', closes: '2100-01-01T00:00:00Z', price: '0.3' },
  ],
  payees: [
    { account: ann, bps: 7500 },
    { account: dee, bps: 2500 },
  ],
}

/** Season 1: unique tokens, of which Cy buys one. */
async function sell({ run, write, cwd }) {
  const settings = JSON.parse(readFileSync(join(cwd, 'first-light/season.json'), 'utf8'))
  write('first-light/season.json', JSON.stringify({ ...settings, kind: 'erc721' }))
  await run('season create', `first-light --rule voucher --signer ${signer} --yes`)
  write('buyers.csv', `account\n${ben}\n${cy}\n`)
  write('sale.json', JSON.stringify(SALE, null, 2))
  await run('allowlist build', 'buyers.csv --sale --out buyers.json --pieces pieces')
  await run('sale set', '1 sale.json --yes')
  await run('buy', '4 --allowlist buyers.json --yes', CY)
}

/** Season 2: a mirror with a token. Season 3: editions on chain, whose first is Ann's. */
async function grow({ run, write, clientOf }) {
  const { address } = await run('season mirror', `--name Far --symbol FAR --minter ${minter} --yes`)
  await mintInMirror(clientOf(MINTER), { season: address, to: ann, id: 2n ** 200n, uri: 'far://token' })

  await run('season build', 'lotus --out build')
  await run('season upload', 'build --yes')
  await run('season create', `build --rule voucher --signer ${signer} --yes`)
  write('ann.csv', `account,ids\n${ann},1\n`)
  await run('voucher batch', 'ann.csv --out ann.json', SIGNER)
  await run('mint', '--batch ann.json --yes')
  await run('level raise', '1 7 --yes', SIGNER)
  await run('level choose', '1 3 --yes', ANN)

  write('rewards.csv', `account,ids\n${ann},1\n${ben},1 2\n`)
  await run('voucher batch', `rewards.csv ${FOR_LONG} --out batches.json`, SIGNER)
  await run('level sign', `1 14 ${FOR_LONG} --out level.json`, SIGNER)
}

/** Rewards of season 1 that nobody claims yet. */
async function promise({ run, write }) {
  await run('reward send', 'ada --ids 1')
  write('people.csv', 'person,ids\nzoë,2\n')
  await run('reward import', 'people.csv --yes')
}

async function deliver({ run }, { rewards, becomes }) {
  // The server takes a moment to see that season 3 is current.
  const delivered = await until(() => rewards.send(KEYED_REWARD).catch(() => undefined))
  await becomes(rewards.get, delivered, 'delivered')
  const level = await run('reward level', '3 2 3 --key level')
  await becomes(rewards.getLevel, level, 'delivered')

  const skipped = await run('reward send', `ann ${ann} --ids 1`)
  await becomes(rewards.get, skipped, 'skipped')
  await run('reward list')
  await run('reward new-link', skipped.id)
  await run('reward retry', `${skipped.id} ${dee}`)
  await becomes(rewards.get, skipped, 'delivered')

  await run('reward move', '1 --from 2 --ids 2 --yes')
  await run('reward cancel', (await run('reward send', 'eve --ids 2')).id)
  for (const { id } of [delivered, level]) await run('reward show', id)
  await run('reward status')
}

async function operate({ run }) {
  for (const name of ['status', 'module list', 'season list', 'season show', 'season holders']) await run(name)
  await run('holdings', ann)
  await run('season verify', '3 lotus')
  await run('level show', '1')
  await run('level raise', '--signed level.json --yes')
  await run('mint', '--batch batches.json --yes', BEN)
  await run('season update', `2 --minter ${dee} --yes`)
  await run('season set-current', '1 --yes')
  await run('sale show')
  await run('sale withdraw', '1 --yes')
  await run('sale end', '1 --yes')
  await run('module remove', 'sales')
  await run('upgrade plan')
  await run('season rehearse', 'still-water')
  await run('key create', './key')
  await run('key address', './key')
}

/**
 * Plays the scenario, adds each command's JSON fields to `fields`, and gives the server's OpenAPI document.
 * `onLaunched(world, server)` is called at the moment that a release saves, and may stop the server.
 */
export async function playModules(fields, onLaunched = () => {}) {
  const chain = await startChain()
  cpSync(join(packageRoot, 'examples/seasons'), chain.cwd, { recursive: true })
  const shell = openShell(chain)
  let env = {}
  async function run(command, rest = '', key = 0) {
    const json = await shell(`${command} ${rest}`.trim(), key, { ...env, STOA_KEYSTORE_PASSWORD: 'a password' })
    noteFields(fields, command, json)
    return json
  }
  const world = { ...chain, run, shell, write: (file, text) => writeFileSync(join(chain.cwd, file), text) }

  await run('module add', 'bridge onchain sales')
  await run('deploy', '--yes')
  await sell(world)
  const server = await serveRewards(chain)
  noteFields(fields, 'serve', JSON.parse(server.output.stdout))
  const openapi = await (await server.get('/openapi.json')).json()
  env = server.env
  await promise(world)
  await grow(world)
  await deliver(world, server)
  env = {}
  await onLaunched(world, server)
  await server.stop()
  await operate(world)
  return openapi
}
