import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, it } from 'node:test'
import { parseEther, zeroAddress } from 'viem'
import { grantRole, pause } from '../../../../sdk/access/govern.js'
import { openDiamond } from '../../../chain/diamond.js'
import { withFork } from '../../../chain/fork.js'
import { accounts, addSeason, andRevert, startDiamond } from '../../../testing/chain.js'
import { deployContract } from '../../../testing/governance.js'
import { addSeasonsWithHolders, configure, useFixture } from '../../../testing/upgrade.js'
import { getCompiled } from '../../compile/compiled.js'
import { survey } from '../plan.js'
import { applyUpgrade, rehearseUpgrade } from '../upgrade.js'
import { tryMints } from './mints.js'
import { tryAsStranger } from './strangers.js'

const chain = await startDiamond()
const { client, diamond } = chain
const [owner, , , , operator, other] = accounts.map(({ address }) => address)
await addSeasonsWithHolders(chain)
await grantRole(client, { diamond, role: 'operator', account: operator })
useFixture(chain, 'Faulty.sol')
const [counter, unguarded] = getCompiled(
  ['Counter', 'Unguarded', 'CarelessBurn', 'WrongReads', 'NoMint', 'DeadCut', 'Inits'].map((name) => ({
    source: 'Faulty.sol',
    name,
  })),
  chain.cwd,
)

async function rehearse(config, flags) {
  configure(chain, config)
  return (await rehearseUpgrade({ ...chain.options, sample: '0', ...flags })).json.rehearsal
}
const failure = (config, flags) =>
  rehearse(config, flags).then(
    () => assert.fail('It passed.'),
    ({ message }) => message,
  )
const init = (name, args, changes) => ({
  init: { contract: 'Faulty.sol:Inits', function: name, args, changes },
  ...vouchingFor('Inits.writeQuietly'),
})
const vouchingFor = (name) => ({ storage: { vouched: { [name]: 'It is a test.' } } })
const takingOver = (facet, ...names) => ({
  facets: [`Faulty.sol:${facet}`],
  overrides: names.map((name) => `${facet}.${name}`),
})

describe('a rehearsal of an init', () => {
  it('fails on a change of owner that was not declared, and apply then sends nothing', async () => {
    configure(chain, init('takeOver', [other], ['storage:erc173.owner']))
    const before = await client.getBlockNumber()
    await assert.rejects(
      applyUpgrade(chain.options),
      new RegExp(`Undeclared change to owner: owner\\(\\): ${owner} became ${other}`),
    )
    assert.equal(await client.getBlockNumber(), before)
  })

  it('passes the same change once it is declared, and says how many balances it compared', async () => {
    const { changes, compared } = await rehearse(init('takeOver', [other], ['owner', 'storage:erc173.owner']), {
      sample: '5',
    })
    assert.deepEqual(
      changes.map(({ name }) => name),
      ['storage:erc173.owner', 'owner'],
    )
    assert.deepEqual(compared, { seasons: 2, roleHolders: 1, balances: 5, ofBalances: 12 })
  })

  it('fails if it leaves the diamond without an owner, declared or not', async () => {
    const message = await failure(init('takeOver', [zeroAddress], ['owner', 'storage:erc173.owner']))
    assert.match(message, /The owner can no longer act. It is 0x0{40}, which nobody controls/)
  })

  it('sees writes that no event or loupe shows', async () => {
    const message = await failure(init('writeQuietly', [other, '0x12345678']))
    for (const id of ['compose.accesscontrol', 'stoa.diamond', '0x0']) {
      assert.ok(message.includes(`change to storage:${id}: the init writes 1 slot`), message)
    }
  })

  it("sees a role lost, and a season's setting changed where only another's was declared", async () => {
    const message = await failure(init('revokeAndClose', [operator, 1], ['storage:stoa.seasons', 'season:2']))
    assert.match(message, /change to roles: .* is operator: true became false/)
    assert.match(message, /change to season:1: season 1 closed: false became true$/)
  })

  it("sees the diamond's ether leave, and another contract change", () =>
    andRevert(chain, async () => {
      await client.setBalance({ address: diamond, value: parseEther('1') })
      const address = await deployContract(chain, counter)
      const message = await failure(init('drain', [other, address]))
      assert.match(message, /change to ether: the diamond's wei: 1000000000000000000 became 0/)
      assert.match(message, new RegExp(`change to contract:${address}`))
    }))

  it('gives the reason of one that reverts, or cannot be called', async () => {
    assert.match(await failure(init('fail', [])), /the cut does not go through.*not today/)
    assert.match(await failure(init('absent', [])), /Inits.absent cannot be called: there is no such function/)
    assert.match(await failure(init('takeOver', [])), /"args" in diamond.json does not fit it/)
    assert.match(await failure(init('revokeAndClose', [other, 1e30])), /too large for JSON/)
  })
})

describe('a rehearsal of a facet', () => {
  it('fails on functions that a stranger can call, on the diamond or through a season, or that show no guard', async () => {
    const message = await failure({ facets: ['Faulty.sol:Unguarded'], guarded: ['Unguarded.setCut'] })
    assert.match(message, /A stranger can call Unguarded.setCut/)
    assert.match(message, /A stranger can call Unguarded.freeze/)
    assert.match(message, /Unguarded.sweep reverts alike for a stranger and for the owner/)
  })

  it('passes them once they are declared', async () => {
    const declared = { open: ['Unguarded.setCut', 'Unguarded.freeze'], guarded: ['Unguarded.sweep'] }
    assert.equal((await rehearse({ facets: ['Faulty.sol:Unguarded'], ...declared })).triedAsStranger, 1)
  })

  it('finds them by what they write, in a facet without an ABI', () =>
    andRevert(chain, async () => {
      const address = await deployContract(chain, unguarded)
      assert.match(
        await failure({ facets: [address], ...vouchingFor(address) }),
        new RegExp(`A stranger can call ${address}.0x`),
      )
    }))

  it("does not take an artifact's word that a function is a view", async () => {
    const abi = unguarded.abi.map((item) => ({ ...item, stateMutability: 'view' }))
    writeFileSync(join(chain.cwd, 'Liar.json'), JSON.stringify({ ...unguarded, abi }))
    assert.match(await failure({ facets: ['Liar.json'], ...vouchingFor('Liar') }), /A stranger can call Liar.setCut/)
  })

  it('does not pass on "open" from the facet that a function is taken from', async () => {
    assert.match(await failure(takingOver('CarelessBurn', 'burn')), /A stranger can call CarelessBurn.burn/)
  })

  it("fails when holders' balances or a season's metadata read differently", async () => {
    const message = await failure(takingOver('WrongReads', 'balanceOf', 'uri'), { sample: undefined })
    assert.match(message, /change to balances: season 1 balanceOf\(0x\w+, 1\): 1 became 0/)
    assert.match(message, /change to balances: and 7 more/)
    assert.match(message, /change to season:2: season 2 uri\(10\): ipfs:.* became a failure/)
  })

  it('fails when a mint stops working, unless that is expected', async () => {
    assert.match(
      await failure(takingOver('NoMint', 'mint')),
      /change to mint: a mint in season 2 no longer works: .*NoMore\(1\)/,
    )
    const { mints } = await rehearse(takingOver('NoMint', 'mint'), { expect: ['mint'] })
    assert.deepEqual(
      mints.filter(({ failure }) => !failure).map(({ where }) => where),
      ['a new voucher season', 'a new allowlist season'],
    )
  })

  it('fails when the diamond could not be cut again', async () => {
    assert.match(await failure(takingOver('DeadCut', 'diamondCut')), /the diamond could not be cut again/)
  })
})

describe("the package's own facets", () => {
  it('mint in a paused voucher season that has not opened, and let a stranger call only what is declared open', () =>
    andRevert(chain, async () => {
      await addSeason(chain, { rule: 'voucher', signer: other, opens: 2 ** 32 - 1 })
      await pause(client, { diamond })
      configure(chain)
      const connection = await openDiamond(chain.options)
      const { build, live } = await survey(connection)
      await withFork(connection, live, async (fork) => {
        assert.deepEqual(
          (await tryMints(fork, owner)).map(({ failure }) => failure),
          Array(4).fill(undefined),
        )
        const asked = { owner, routes: [...live.routes.values()], build, subjects: { seasons: [] } }
        const { tried, failures } = await tryAsStranger(fork, asked)
        assert.deepEqual(failures, [])
        assert.ok(tried > 15)
      })
    }))
})
