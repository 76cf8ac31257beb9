// The example cut as its signers meet it, behind a timelock.
import assert from 'node:assert/strict'
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, it } from 'node:test'
import { acceptOwnership, transferOwnership } from '../../../sdk/access/govern.js'
import { createProposal } from '../../../sdk/governance/create-proposal.js'
import { cancelOperation } from '../../../sdk/governance/timelock.js'
import { andRevert, startDiamond } from '../../testing/chain.js'
import { deploySafe, deployTimelock, executeAsSafe, executeProposal, passTime } from '../../testing/governance.js'
import { tempFolder } from '../../testing/stoa.js'
import { useExample } from '../../testing/upgrade.js'
import { inspectProposal } from '../proposal/inspect.js'
import { reportOf } from '../proposal/report.js'
import { rollBack } from './rollback.js'
import { applyUpgrade, rehearseUpgrade } from './upgrade.js'

const DELAY = 3600
const chain = await startDiamond()
const { client, diamond, cwd } = chain
const safe = await deploySafe(chain)
const timelock = await deployTimelock(chain, { safe, delay: DELAY })
await transferOwnership(client, { diamond, newOwner: timelock })
for (const step of (await createProposal(client, { safe, calls: [acceptOwnership.call({ diamond })] })).steps) {
  await executeAsSafe(chain, safe, step)
  await passTime(chain, DELAY)
}

const options = { ...chain.options, safe, sample: '0' }
const configPath = join(cwd, 'diamond.json')
useExample(chain)
const proposed = await applyUpgrade({ ...options, out: join(cwd, 'cut.json') })

const inspect = (file, flags) => inspectProposal(join(cwd, file), { ...options, diamond, ...flags })
const codesOf = ({ warnings }) => warnings.map(({ code }) => code)

function fromProposed(name, work) {
  it(name, () => {
    useExample(chain)
    return andRevert(chain, work)
  })
}

async function warningsWith(changes) {
  writeFileSync(configPath, JSON.stringify({ ...JSON.parse(readFileSync(configPath, 'utf8')), ...changes }))
  const { warnings } = await inspect('cut.json')
  return warnings.flatMap(({ code, message }) => (code === 'unplanned-cut' ? message : [])).join('\n')
}

describe('inspecting a cut', () => {
  fromProposed('finds nothing wrong on the build that made it, and the hint asks for both addresses', async () => {
    assert.deepEqual(codesOf(await inspect('cut.json')), [])
    assert.match(proposed.text, /proposal inspect \S+ --safe "\$SAFE" --diamond "\$DIAMOND"/)
  })

  fromProposed("names an init call that is not the build's", async () => {
    assert.match(
      await warningsWith({ init: { contract: 'PacedMintInit.sol', args: [60] } }),
      /runs PacedMintInit.init\(86400\), and the build plans PacedMintInit.init\(60\)/,
    )
    assert.match(await warningsWith({ init: undefined }), /and the build plans no init/)
  })

  fromProposed("names routes that are not the build's, though all the code is", async () => {
    assert.match(
      await warningsWith({ overrides: ['MintFacet.mint'], remove: ['nextMintAt'] }),
      /mint\(uint256\[\]\): PacedMintFacet after the cut, MintFacet in the build[\s\S]*nextMintAt\(address\): PacedMintFacet after the cut, no facet in/,
    )
  })

  fromProposed('warns where the build gives no plan to compare with', async () => {
    assert.match(await warningsWith({ overrides: [] }), /cannot be compared[\s\S]*each export mint/)
  })

  fromProposed('says which build it used', async () => {
    assert.ok(reportOf(await inspect('cut.json')).text.includes(configPath))
    const { warnings } = await inspect('cut.json', { cwd: tempFolder() })
    assert.match(warnings[0].message, /matches no facet of this build.*has no diamond.json/)
  })

  fromProposed('warns of a rollback, on the earlier build, only that it removes functions, by name', async () => {
    await executeProposal(chain, 'cut.json')
    await passTime(chain, DELAY)
    await executeProposal(chain, 'cut.execute.json')
    await rollBack(undefined, { ...options, out: join(cwd, 'back.json') })
    assert.ok(codesOf(await inspect('back.json')).includes('unplanned-cut'))
    rmSync(configPath)
    assert.deepEqual((await inspect('back.json')).warnings, [
      { code: 'removal', message: 'The cut removes setMintInterval(uint32), nextMintAt(address).' },
    ])
  })
})

describe('a cut that is scheduled', () => {
  fromProposed("is rehearsed from there, with the hash of its execution at the Safe's next nonce", async () => {
    await executeProposal(chain, 'cut.json')
    await executeAsSafe(chain, safe, { to: safe, data: '0x' })
    const { json, text } = await rehearseUpgrade(options)
    await passTime(chain, DELAY)
    const { safeTxHash } = await executeProposal(chain, 'cut.execute.json')
    assert.deepEqual(json.rehearsal.steps, [{ step: 'execute', nonce: 4, safeTxHash }])
    assert.match(text, /Scheduled +already, as operation 0x/)
  })

  fromProposed('is not scheduled twice: apply writes only its execute step', async () => {
    await executeProposal(chain, 'cut.json')
    const { json, text } = await applyUpgrade({ ...options, out: join(cwd, 'again.json') })
    assert.deepEqual(
      json.proposals.map(({ step, safeTxHash }) => [step, safeTxHash]),
      [['execute', proposed.json.proposals[1].safeTxHash]],
    )
    assert.match(text, /scheduled already/)
    assert.equal(existsSync(join(cwd, 'again.json')), false)
    await passTime(chain, DELAY)
    await executeProposal(chain, 'again.execute.json', json.safeTxHash)
  })

  fromProposed('gets only its execute step if it is a rollback, too', async () => {
    await executeProposal(chain, 'cut.json')
    await passTime(chain, DELAY)
    await executeProposal(chain, 'cut.execute.json')
    await rollBack(undefined, { ...options, out: join(cwd, 'undo.json') })
    await executeProposal(chain, 'undo.json')
    const { json } = await rollBack(undefined, { ...options, out: join(cwd, 'undo-again.json') })
    assert.deepEqual(
      json.proposals.map(({ step }) => step),
      ['execute'],
    )
    await passTime(chain, DELAY)
    await executeProposal(chain, 'undo-again.execute.json', json.safeTxHash)
  })

  fromProposed('needs both steps again once it is cancelled', async () => {
    await executeProposal(chain, 'cut.json')
    await executeAsSafe(chain, safe, cancelOperation.call({ timelock, id: proposed.json.timelock.operationId }))
    assert.deepEqual(
      (await rehearseUpgrade(options)).json.rehearsal.steps.map(({ step }) => step),
      ['schedule', 'execute'],
    )
  })
})
