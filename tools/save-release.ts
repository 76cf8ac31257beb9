// `npm run release:save`: saves what this version offers and stores, which every later build is tested against.

import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { currentInterface, RELEASES } from './abi.js'
import { forge } from './foundry.js'
import { fail, readText, root, run } from './run.js'
import { ensureBuilt } from './steps.js'

// Forge may write only under cache/.
const DRAFT = 'cache/release'

const { version } = JSON.parse(readText('package.json'))
const folder = `${RELEASES}/${version}`
if (existsSync(join(root, folder))) fail([`${folder} exists. A saved release never changes: raise the version first.`])

// This also builds the artifacts that the script deploys.
const abi = { version: 1, interface: await currentInterface() }
rmSync(join(root, DRAFT), { recursive: true, force: true })
mkdirSync(join(root, DRAFT), { recursive: true })
await forge(['script', 'test/upgrade/SaveState.s.sol', '--sig', 'save(string)', DRAFT])

const accounts: Record<string, { storage: Record<string, string> }> = JSON.parse(readText(`${DRAFT}/state.json`))
const lines = Object.entries(accounts).map(([address, account]) => {
  // The dump also lists the empty slots that were read.
  const storage = Object.fromEntries(Object.entries(account.storage).filter(([, value]) => BigInt(value) !== 0n))
  return `  "${address}": ${JSON.stringify({ ...account, storage })}`
})
writeFileSync(join(root, DRAFT, 'state.json'), `{\n${lines.join(',\n')}\n}\n`)
writeFileSync(join(root, DRAFT, 'abi.json'), `${JSON.stringify(abi, null, 2)}\n`)

await ensureBuilt(['contracts', 'command'])
await run`${process.execPath} test/release/save.js ${DRAFT}`

mkdirSync(join(root, RELEASES), { recursive: true })
renameSync(join(root, DRAFT), join(root, folder))
console.log(`Saved ${folder}.`)
