import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { zeroAddress } from 'viem'
import { diamondCall, sendCall } from '../../../sdk/chain/write.js'
import { acceptOwnership, grantRole, pause, transferOwnership } from '../../../sdk/index.js'
import { accounts, addSeason, andRevert, startDiamond } from '../../testing/chain.js'
import { deploySafe, deployTimelock, executeAsSafe } from '../../testing/governance.js'
import { stoa, stoaJson, tempFolder } from '../../testing/stoa.js'
import { showStatus } from './status.js'

const chain = await startDiamond()
const { client, diamond } = chain
const readRecord = (cwd) => JSON.parse(readFileSync(join(cwd, 'deployments/31337.json'), 'utf8'))

test('a new diamond has an owner and nothing else', async () => {
  const status = await stoaJson(['status'], chain)
  assert.deepEqual(status, {
    chainId: 31337,
    local: true,
    diamond,
    owner: accounts[0].address,
    ownerAccount: { kind: 'key' },
    pendingOwner: null,
    roles: [],
    modules: [],
    paused: false,
    cutCount: 1,
    seasonCount: 0,
    currentSeason: null,
  })
})

test('--save rebuilds the record in a folder that has none', async () => {
  const cwd = tempFolder()
  await stoaJson(['status', '--diamond', diamond, '--save'], { cwd, env: chain.env })
  assert.deepEqual(readRecord(cwd), readRecord(chain.cwd))
})

test('--from-block past the creation is refused, even if a later cut follows it', () =>
  andRevert(chain, async () => {
    const { blockNumber } = await sendCall(client, diamondCall(diamond, 'diamondCut', [[], zeroAddress, '0x']))
    const saving = (fromBlock) =>
      showStatus({ ...chain.options, cwd: tempFolder(), diamond, save: true, fromBlock: String(fromBlock) })
    await assert.rejects(saving(blockNumber), /does not show the first cut/)
    assert.equal((await saving(blockNumber - 1n)).json.cutCount, 2)
  }))

test('shows who controls the diamond, without a key, and brings the record up to date', async () => {
  const safe = await deploySafe(chain, { version: '1.5.0' })
  const timelock = await deployTimelock(chain, { safe })
  await addSeason(chain, { name: 'Spring' })
  await grantRole(client, { diamond, role: 'guardian', account: accounts[3].address })
  await pause(client, { diamond })
  await transferOwnership(client, { diamond, newOwner: safe })
  await executeAsSafe(chain, safe, acceptOwnership.call({ diamond }))
  await executeAsSafe(chain, safe, transferOwnership.call({ diamond, newOwner: timelock }))

  const { stdout } = await stoa(['status'], { cwd: chain.cwd, env: { STOA_RPC_URL: chain.url } })
  for (const line of [
    `Owner +${safe}, a Safe 1.5.0, 2 of 3 signers`,
    `Pending owner +${timelock}, a timelock with a delay of 2 days`,
    `Roles +${accounts[3].address}, guardian`,
    'Paused +YES',
    'Current season +1, "Spring"',
  ]) {
    assert.match(stdout, new RegExp(line))
  }
  assert.equal(readRecord(chain.cwd).owner, safe)
})
