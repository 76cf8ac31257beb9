// `node test/release/save.js FOLDER`: saves what the built package offers and what it stores.
// It is written as a test because the helpers stop their chains when a test ends.
import { cpSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { hexToBytes } from 'viem'
import { packageRoot } from '../../dist/ops/package-root.js'
import { askChain, askServer, READS } from './answers.js'
import { dumpDatabase } from './dump.js'
import { playModules } from './modules-scenario.js'
import { playScenario } from './scenario.js'
import { deliveryFolder } from './server.js'
import { surfaceOf } from './surface.js'

const KEPT = ['deployments', 'still-water', 'build', 'allowlist.json', 'voucher.json', 'proposal.json']
const KEPT_WITH_MODULES = [
  ...['deployments', 'diamond.json', 'lotus', 'build', 'batches.json', 'level.json'],
  ...['sale.json', 'buyers.csv', 'buyers.json', 'pieces'],
]
const folder = process.argv[2]

const writeJson = (path, json) => writeFileSync(join(folder, path), `${JSON.stringify(json, null, 2)}\n`)

async function saveChain({ client, cwd }, to, names) {
  for (const name of names) cpSync(join(cwd, name), join(to, 'stored', name), { recursive: true })
  writeFileSync(join(to, 'chain.json.gz'), hexToBytes(await client.dumpState()))
}

async function saveModules(world, server) {
  const [to, from] = [join(folder, 'modules'), deliveryFolder(world)]
  const answers = { version: 1, chain: await askChain(world.shell, READS), server: await askServer(server) }
  await server.stop()
  await saveChain(world, to, KEPT_WITH_MODULES)
  writeJson('modules/answers.json', answers)
  writeFileSync(join(to, 'rewards.sql'), await dumpDatabase(join(from, 'database')))
  cpSync(join(from, 'secret'), join(to, 'secret'))
  cpSync(join(from, 'database/PG_VERSION'), join(to, 'PG_VERSION'))
}

test(`save ${folder}`, async () => {
  const json = {}
  const [openapi] = await Promise.all([
    playModules(json, saveModules),
    playScenario(json, (chain) => saveChain(chain, folder, KEPT)),
  ])
  writeJson('surface.json', { version: 1, ...(await surfaceOf(packageRoot)), json })
  writeJson('openapi.json', openapi)
  cpSync(join(packageRoot, 'server/graphql/schema.graphql'), join(folder, 'schema.graphql'))
})
