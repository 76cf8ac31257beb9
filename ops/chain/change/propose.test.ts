import assert from 'node:assert/strict'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, test } from 'node:test'
import { zeroAddress } from 'viem'
import {
  acceptOwnership,
  createSeason,
  getCurrentSeason,
  getRights,
  getStatus,
  grantRole,
  mint,
  parseProposalFile,
  pause,
  transferOwnership,
  unpause,
} from '../../../sdk/index.js'
import { accounts, addSeason, andRevert, seasonSettings, startDiamond } from '../../testing/chain.js'
import { deploySafe, deployTimelock, executeAll, executeProposal, safeVersions } from '../../testing/governance.js'
import { tempFolder } from '../../testing/stoa.js'
import { openWriter, write } from './write.js'

const chain = await startDiamond()
const { client, diamond } = chain
const safes = {}
for (const version of safeVersions) safes[version] = await deploySafe(chain, { version })
const safe = safes['1.4.1']
const newFile = () => join(tempFolder(), 'proposal.json')
const granting = grantRole.call({ diamond, role: 'operator', account: accounts[1].address })

async function propose(calls, options) {
  const writer = await openWriter({
    ...chain.options,
    account: undefined,
    yes: false,
    safe,
    out: newFile(),
    ...options,
  })
  return write(writer, { summary: 'A change.', calls })
}

/** Hands the diamond to a Safe or its timelock, by a proposal, for the length of `work`. */
function ownedBy(newOwner, options, work) {
  return andRevert(chain, async () => {
    const owner = await newOwner()
    await transferOwnership(client, { diamond, newOwner: owner })
    await executeAll(chain, (await propose([acceptOwnership.call({ diamond })], options)).json)
    assert.equal((await getStatus(client, chain)).owner, owner)
    await work(owner)
  })
}
const ownedBySafe = (work) => ownedBy(() => safe, {}, work)
const ownedByTimelock = (work) => ownedBy(() => deployTimelock(chain, { safe }), {}, work)

for (const [version, safe] of Object.entries(safes)) {
  describe(`Safe ${version}`, () => {
    test('accepts signatures over the printed hash, and makes the call', () =>
      ownedBy(
        () => safe,
        { safe },
        async () => {
          const settings = seasonSettings({ name: 'Spring' })
          const { json, text } = await propose([createSeason.call({ diamond, settings })], { safe })
          assert.equal(await getCurrentSeason(client, chain), undefined)
          assert.equal(parseProposalFile(readFileSync(json.proposals[0].file, 'utf8')).checksum, 'valid')
          for (const part of ['Create the season "Spring"', json.domainHash, json.messageHash, json.safeTxHash]) {
            assert.ok(text.includes(part), part)
          }
          await executeAll(chain, json)
          assert.equal((await getCurrentSeason(client, chain)).name, 'Spring')
        },
      ))

    test('behind a timelock, schedules and later executes', () =>
      ownedBy(
        () => deployTimelock(chain, { safe }),
        { safe },
        async (timelock) => {
          const { json } = await propose([granting], { safe })
          const [schedule, execute] = json.proposals
          assert.deepEqual([schedule.to, execute.to, execute.nonce], [timelock, timelock, schedule.nonce + 1])
          assert.match(execute.file, /proposal\.execute\.json$/)
          await executeProposal(chain, schedule.file, schedule.safeTxHash)
          await assert.rejects(executeProposal(chain, execute.file, execute.safeTxHash))
          await executeAll(chain, { ...json, proposals: [execute] })
          assert.equal((await getRights(client, { diamond, account: accounts[1].address })).operator, true)
        },
      ))
  })
}

test('several calls become a file each, with consecutive nonces', () =>
  ownedBySafe(async () => {
    const { json } = await propose([pause.call({ diamond }), granting])
    assert.deepEqual(
      json.proposals.map(({ nonce }) => nonce),
      [1, 2],
    )
    await executeAll(chain, json)
    assert.equal((await getStatus(client, chain)).paused, true)
    assert.equal((await getRights(client, { diamond, account: accounts[1].address })).operator, true)
  }))

test('several calls are one operation of a timelock, and the same calls can be proposed again later', () =>
  ownedByTimelock(async () => {
    for (const _ of [1, 2]) {
      const { json } = await propose([pause.call({ diamond }), unpause.call({ diamond }), granting])
      assert.equal(json.proposals.length, 2)
      const [scheduled] = await executeAll(chain, json)
      assert.ok(scheduled.logs.some(({ topics }) => topics[1] === json.timelock.operationId))
    }
  }))

test('--nonce gives the hash of a proposal that is queued behind another', () =>
  ownedBySafe(async () => {
    const first = await propose([pause.call({ diamond })])
    const second = await propose([granting], { nonce: '2' })
    await assert.rejects(executeAll(chain, second.json), /GS026/)
    await executeAll(chain, first.json)
    await executeAll(chain, second.json)
    await assert.rejects(propose([granting], { nonce: '2' }), /cannot use nonce 2: its next is 3/)
  }))

test('a Safe that is a guardian pauses without the delay', () =>
  ownedByTimelock(async () => {
    await executeAll(chain, (await propose([grantRole.call({ diamond, role: 'guardian', account: safe })])).json)
    const { json } = await propose([pause.call({ diamond })])
    assert.deepEqual([json.timelock, json.proposals[0].to], [null, diamond])
  }))

test('a refusal that is not about rights is not passed to the timelock', () =>
  andRevert(chain, async () => {
    const { address: season } = await addSeason(chain)
    await ownedByTimelock(async () => {
      const minting = mint.call({ season, ids: [1] })
      await executeAll(chain, (await propose([minting])).json)
      await assert.rejects(propose([minting]), { errorName: 'AlreadyMinted' })
    })
  }))

test('a Safe without the right, or that is no proposer, gets no file', async () => {
  const out = newFile()
  await assert.rejects(propose([granting], { out }), /Only the owner/)
  await ownedByTimelock(() =>
    assert.rejects(propose([granting], { out, safe: safes['1.5.0'] }), /not one of its proposers/),
  )
  assert.equal(existsSync(out), false)
})

test('an open executor role lets the Safe execute, and a closed one is reported', () =>
  andRevert(chain, async () => {
    for (const [executor, safeMayExecute] of [
      [zeroAddress, true],
      [accounts[1].address, false],
    ]) {
      await transferOwnership(client, {
        diamond,
        newOwner: await deployTimelock(chain, { safe, executors: [executor] }),
      })
      assert.equal((await propose([acceptOwnership.call({ diamond })])).json.timelock.safeMayExecute, safeMayExecute)
    }
  }))

test('a dry run gives the hashes and writes nothing', () =>
  ownedBySafe(async () => {
    const out = newFile()
    const { json } = await propose([granting], { out, dryRun: true })
    assert.equal(existsSync(out), false)
    assert.equal(json.safeTxHash, (await propose([granting])).json.safeTxHash)
  }))

test('a proposal replaces an earlier one, but no other file, nor the execute step of a scheduled operation', () =>
  ownedByTimelock(async () => {
    const out = newFile()
    writeFileSync(out, '{"mine": true}')
    await assert.rejects(propose([granting], { out }), /exists, and is not a proposal/)

    const again = newFile()
    await propose([pause.call({ diamond })], { out: again })
    await propose([granting], { out: again })
    await executeProposal(chain, again)
    const before = readFileSync(again, 'utf8')
    await assert.rejects(propose([pause.call({ diamond })], { out: again }), /scheduled, and would be lost/)
    assert.equal(readFileSync(again, 'utf8'), before)
  }))

test('a key that is refused is pointed at the Safe', () =>
  ownedBySafe(async () => {
    const refused = write(await openWriter(chain.options), { summary: 'A change.', calls: [granting] })
    await assert.rejects(refused, { errorName: 'NotOwner', hint: new RegExp(`--safe ${safe} --out`) })
  }))

test('flags that cannot end in a proposal are refused', async () => {
  await assert.rejects(propose([granting], { out: undefined }), /needs a file/)
  await assert.rejects(propose([granting], { safe: undefined }), /no --safe was given/)
  await assert.rejects(propose([granting], { safe: accounts[1].address }), /not a Safe on this chain: it is a key/)
  await assert.rejects(propose([granting], { safe: diamond }), /neither a Safe nor a timelock/)
  await assert.rejects(propose([granting], { nonce: '1.5' }), /--nonce must be a whole number/)
})
