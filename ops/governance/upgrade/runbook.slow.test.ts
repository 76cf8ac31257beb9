// Runs the commands of docs/upgrading.md as they stand there.
import assert from 'node:assert/strict'
import { exec } from 'node:child_process'
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, it } from 'node:test'
import { promisify } from 'node:util'
import { parseAbi } from 'viem'
import { grantRole, transferOwnership } from '../../../sdk/access/govern.js'
import { readDiamond, readSeason } from '../../../sdk/chain/read.js'
import { mint } from '../../../sdk/mint/mint.js'
import { getSeasons } from '../../../sdk/seasons/get-seasons.js'
import { packageRoot } from '../../package-root.js'
import { accounts, andRevert, startDiamond } from '../../testing/chain.js'
import {
  deploySafe,
  deployTimelock,
  executeAll,
  executeProposal,
  passTime,
  safeVersions,
} from '../../testing/governance.js'
import { stoaJson } from '../../testing/stoa.js'
import { addSeasonsWithHolders } from '../../testing/upgrade.js'

const DELAY = 2 * 86_400
const pacedAbi = parseAbi(['function nextMintAt(address) view returns (uint256)'])
const read = (path) => readFileSync(join(packageRoot, path), 'utf8')
const blocks = (page, language) =>
  Array.from(read(page).matchAll(new RegExp(`\`\`\`${language}\n([^\`]+)\n\`\`\``, 'g')), ([, block]) => block)

/** Seasons with holders, on a diamond that a Safe owns through a timelock, in a folder that has the package. */
async function setScene(version) {
  const chain = await startDiamond()
  const { client, diamond, cwd } = chain
  const seasons = await addSeasonsWithHolders(chain)
  await grantRole(client, { diamond, role: 'operator', account: accounts[4].address })
  const safe = await deploySafe(chain, { version })
  await transferOwnership(client, { diamond, newOwner: await deployTimelock(chain, { safe, delay: DELAY }) })
  await executeAll(chain, await stoaJson(['owner', 'accept', '--safe', safe, '--out', 'accept.json'], chain))

  mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true })
  symlinkSync(packageRoot, join(cwd, 'node_modules/stoa-seasons'))
  symlinkSync(join(packageRoot, 'dist/ops/main.js'), join(cwd, 'node_modules/.bin/stoa'))
  const env = {
    ...chain.as(5).env,
    SAFE: safe,
    DIAMOND: diamond,
    PATH: `${join(cwd, 'node_modules/.bin')}:${process.env.PATH}`,
  }
  return { chain, seasons, env }
}

async function collectorsView({ client, diamond }) {
  const seasons = await getSeasons(client, { diamond })
  const holdings = accounts
    .slice(1, 4)
    .map(({ address }) => readDiamond(client, { diamond }, 'holdingsOf', [address, 1n, 0n, 0n]))
  return { seasons, owner: await readDiamond(client, { diamond }, 'owner', []), holdings: await Promise.all(holdings) }
}

/** Whether the cut is in force: the first season has the new function, and the current one the new rule. */
function isPaced(chain, [first, current]) {
  return andRevert(chain, async () => {
    const succeeds = (promise) =>
      promise.then(
        () => true,
        () => false,
      )
    const { address } = accounts[6]
    const call = { abi: pacedAbi, address: first.address, functionName: 'nextMintAt', args: [address] }
    const hasFunction = await succeeds(chain.client.readContract(call))
    const mintOne = (id) => mint(chain.clientOf(6), { season: current.address, ids: [id] })
    await mintOne(1)
    assert.equal(await succeeds(mintOne(2)), !hasFunction)
    await passTime(chain, 86_400)
    await mintOne(3)
    assert.equal(await readSeason(chain.client, { season: current.address }, 'balanceOf', [address, 3n]), 1n)
    return hasFunction
  })
}

describe('the upgrade runbook', { concurrency: true }, () => {
  for (const version of [safeVersions[0], safeVersions.at(-1)]) {
    it(`cuts and rolls back through Safe ${version} and a timelock, and no collector loses anything`, async () => {
      const { chain, seasons, env } = await setScene(version)
      const before = await collectorsView(chain)
      const said = []
      const paced = []
      const signed = []
      for (const line of blocks('docs/upgrading.md', 'sh').join('\n').split('\n')) {
        const [, waits, file] = /^# (After the delay, )?sign and execute (\S+)\.$/i.exec(line) ?? []
        if (!file) {
          const { stdout, stderr } = await promisify(exec)(line, { cwd: chain.cwd, env })
          said.push({ line, text: stderr + stdout })
          continue
        }
        if (waits) await passTime(chain, DELAY)
        signed.push((await executeProposal(chain, file)).safeTxHash)
        paced.push(await isPaced(chain, seasons))
        assert.deepEqual(await collectorsView(chain), before)
      }
      assert.deepEqual(paced, [false, true, true, false])

      const output = (command) => said.find(({ line }) => line.includes(command)).text
      assert.ok(
        output('plan')
          .replace(/0x\w{40}/g, '0x…')
          .includes(blocks('docs/upgrading.md', 'text')[0]),
      )
      for (const hash of signed.slice(0, 2))
        assert.ok(output('rehearse').includes(hash), 'The signed bytes were rehearsed.')
      assert.ok(output('inspect cut.json').includes(signed[0]))
      assert.ok(output('inspect cut.execute.json').includes(signed[1]))
      const second = said.findLast(({ line }) => line.includes('rehearse')).text
      assert.deepEqual(second.match(/(?<=Signed +)0x\w+/g), [signed[1]])
      for (const hash of signed.slice(2))
        assert.ok(output('--dry-run').includes(hash), 'So were those of the rollback.')
      assert.match(output('inspect back.json'), /removes setMintInterval.*\n!!! 1 warning/)
      assert.match(
        output('rehearse'),
        /2 of 3 signers\) and the timelock[\s\S]*1 role holder, 2 seasons, 12 of 12 balances/,
      )
      assert.match(output('history'), /Cut 1,[\s\S]*Cut 2,[\s\S]*nextMintAt\(address\)[\s\S]*Run once PacedMintInit/)
      assert.match(
        output('rollback'),
        /does not undo cut 2: the init PacedMintInit ran[\s\S]*it added erc8042:example.pacing/,
      )
    })
  }
})

it('the guide to writing a facet quotes the example as it is', () => {
  const flat = (text) => text.replace(/\s+/g, ' ')
  const example = flat(
    ['LibPacing.sol', 'PacedMintFacet.sol', 'PacedMintInit.sol', 'diamond.json']
      .map((file) => read(`examples/facets/${file}`))
      .join(''),
  )
  const quotes = blocks('docs/writing-a-facet.md', '(?:solidity|json)')
  assert.ok(quotes.length > 0)
  for (const quote of quotes) assert.ok(example.includes(flat(quote)), quote)
})
