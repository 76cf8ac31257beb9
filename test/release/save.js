// `node test/release/save.js FOLDER [PACKAGE]`: saves what a built package offers and what it stores.
// It is written as a test because the helpers stop their chains when a test ends.
import { cpSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { test } from 'node:test'
import { hexToBytes } from 'viem'
import { playScenario } from './scenario.js'
import { surfaceOf } from './surface.js'

const KEPT = ['deployments', 'still-water', 'build', 'allowlist.json', 'voucher.json', 'proposal.json']
const [folder, root] = [process.argv[2], resolve(process.argv[3] ?? '.')]

test(`save ${folder}`, async () => {
  const json = await playScenario(root, async ({ client, cwd }) => {
    for (const name of KEPT) cpSync(join(cwd, name), join(folder, 'stored', name), { recursive: true })
    writeFileSync(join(folder, 'chain.json.gz'), hexToBytes(await client.dumpState()))
  })
  const surface = { version: 1, ...(await surfaceOf(root)), json }
  writeFileSync(join(folder, 'surface.json'), `${JSON.stringify(surface, null, 2)}\n`)
})
