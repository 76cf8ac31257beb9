import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { readDiamond } from '../../../../sdk/chain/read.js'
import { openDiamond } from '../../../chain/diamond.js'
import { andRevert, startDiamond } from '../../../testing/chain.js'
import { EXPLORER_KEY, startEtherscan, startSourcify } from '../../../testing/explorers.js'
import { stoa } from '../../../testing/stoa.js'
import { survey } from '../plan.js'
import { Etherscan } from './etherscan.js'
import { findContracts } from './inputs.js'
import { openExplorer } from './open.js'
import { publish } from './publish.js'
import { Sourcify } from './sourcify.js'

const chain = await startDiamond()
const connection = await openDiamond(chain.options)
const contracts = await findContracts(connection, await survey(connection))
const named = (name) => contracts.find((contract) => contract.name === name)
const facet = named('PauseFacet')
const altered = (contract, fields) => ({ ...contract, submission: { ...contract.submission, ...fields } })
const statuses = (published) => published.map(({ status }) => status)
const patient = { waitMs: 120_000, pauseMs: 1 }

/** Compiling is slow, so the explorer has all but these already. The going-live guide's test submits every one. */
function lackingOnly(mock, names) {
  for (const { name, address } of contracts) if (!names.includes(name)) mock.verified.add(address.toLowerCase())
}

function verify(explorer, { url }, ...flags) {
  const args = ['upgrade', 'verify', '--explorer', explorer, '--explorer-url', url, ...flags]
  return [args, { cwd: chain.cwd, env: { STOA_RPC_URL: chain.url, STOA_EXPLORER_KEY: EXPLORER_KEY } }]
}

test('the diamond, the season implementation and every facet have a source to submit', async () => {
  const facets = await readDiamond(chain.client, chain, 'facetAddresses', [])
  const implementation = await readDiamond(chain.client, chain, 'seasonImplementation', [0])
  for (const address of [chain.diamond, implementation, ...facets]) {
    assert.equal(contracts.find((contract) => contract.address === address)?.submission.address, address)
  }
})

for (const [kind, start, Client] of [
  ['sourcify', startSourcify, Sourcify],
  ['etherscan', startEtherscan, Etherscan],
]) {
  describe(kind, () => {
    const clientOf = ({ url }, options) =>
      new Client({ url, chainId: chain.chainId, key: EXPLORER_KEY, attempts: 4, pauseMs: 1, ...options })

    test('the command submits what is missing, and a second run submits nothing', async (t) => {
      const mock = await start(t, chain)
      const names = ['Diamond', 'SeasonCollection', 'PauseFacet']
      lackingOnly(mock, names)
      const first = await stoa(...verify(kind, mock, '--json'))
      assert.equal(first.code, 0, first.stderr + first.stdout)
      const fresh = JSON.parse(first.stdout).explorer.contracts.filter(({ status }) => status === 'verified')
      assert.deepEqual(
        fresh.map(({ name }) => name),
        names,
      )
      const again = await publish(clientOf(mock), contracts, patient)
      assert.deepEqual([[...new Set(statuses(again))], mock.submitted.length], [['already-verified'], 3])
    })

    test('source that gives other code fails, and stops no other contract', async (t) => {
      const mock = await start(t, chain)
      const wrong = altered(facet, { address: named('MintFacet').address })
      const published = await publish(clientOf(mock), [wrong, facet], patient)
      assert.deepEqual(statuses(published), ['failed', 'verified'])
      assert.match(published[0].reason, /bytecodes differ|Unable to verify/)
    })

    test('a job that outlasts one run is found done by the next', async (t) => {
      const mock = Object.assign(await start(t, chain), { isBusy: true })
      const briefly = async () => statuses(await publish(clientOf(mock), [facet], { waitMs: 0 }))
      assert.deepEqual([await briefly(), await briefly()], [['pending'], ['pending']])
      mock.verified.add(facet.address.toLowerCase())
      assert.deepEqual(await briefly(), ['already-verified'])
    })

    test('a lost connection, a server error and a rate limit are waited out', async (t) => {
      const mock = await start(t, chain)
      const limit = { customCode: 'too_many_requests', message: 'Slow down.' }
      mock.faults.push(
        () => false,
        ({ response }) => response.destroy(),
        ({ reply }) => reply(502, 'Bad gateway'),
        ({ reply }) =>
          kind === 'sourcify' ? reply(429, limit) : reply(200, { status: '0', result: 'Max rate limit reached' }),
      )
      assert.deepEqual(statuses(await publish(clientOf(mock), [facet], patient)), ['verified'])
    })

    test('an unknown chain, a web page and a redirect each end the run with the cause', async (t) => {
      const [mock, elsewhere] = [await start(t, chain), await start(t, chain)]
      const run = (options) => publish(clientOf(mock, options), [facet], patient)
      await assert.rejects(run({ chainId: 5 }), /refused: .*supported/)
      mock.faults.push(({ response }) => response.end('<html>'))
      await assert.rejects(run(), /HTTP 200, and not as its API does/)
      mock.faults.push(({ reply, request }) => reply(307, '', { location: elsewhere.url + request.url }))
      await assert.rejects(run(), /HTTP 307/)
    })

    test('a contract that the explorer has not indexed yet is submitted again', async (t) => {
      const mock = await start(t, chain)
      const [status, answer] =
        kind === 'sourcify'
          ? [404, { customCode: 'contract_not_deployed', message: 'There is no bytecode.' }]
          : [200, { status: '0', result: `Unable to locate ContractCode at ${facet.address}` }]
      mock.faults.push(
        () => false,
        ({ reply }) => reply(status, answer),
      )
      assert.deepEqual(statuses(await publish(clientOf(mock), [facet], patient)), ['verified'])
    })
  })
}

test("Etherscan's stand-in refuses other constructor arguments", async (t) => {
  const { url } = await startEtherscan(t, chain)
  const wrong = altered(named('Diamond'), { constructorArguments: null })
  const explorer = new Etherscan({ url, chainId: chain.chainId, key: EXPLORER_KEY })
  assert.deepEqual(statuses(await publish(explorer, [wrong], patient)), ['failed'])
})

test('the key is not printed, even in part, when the explorer quotes it', async (t) => {
  const mock = await startEtherscan(t, chain)
  const result = `Invalid API Key ${EXPLORER_KEY} `.padEnd(285, '.') + EXPLORER_KEY
  mock.faults.push(({ reply }) => reply(200, { status: '0', result }))
  const { code, stdout, stderr } = await stoa(...verify('etherscan', mock, '--debug'))
  assert.equal(code, 1)
  assert.match(stderr, /refused: Invalid API Key \*\*\*.*\nCheck STOA_EXPLORER_KEY/)
  assert.ok(!(stdout + stderr).includes(EXPLORER_KEY.slice(0, 10)))
})

test('what stays unverified is named, and the command fails', (t) =>
  andRevert(chain, async () => {
    const mock = Object.assign(await startSourcify(t, chain), { isBusy: true })
    lackingOnly(mock, ['SeasonCollection', 'PauseFacet'])
    await chain.client.setCode({ address: named('SeasonCollection').address, bytecode: '0x00' })
    const { code, stdout } = await stoa(...verify('sourcify', mock, '--timeout', '0.1'))
    assert.equal(code, 1)
    assert.match(stdout, /SeasonCollection +0x\w+ +no source[\s\S]*PauseFacet +0x\w+ +pending[\s\S]*Run this again/)
    assert.doesNotMatch(stdout, /The diamond is not this build/)
  }))

test('flags that cannot work are refused before any request', () => {
  for (const name of ['STOA_EXPLORER_KEY', 'STOA_EXPLORER_URL']) delete process.env[name]
  for (const [options, local, message] of [
    [{ explorer: 'sourcify' }, true, /local chain, which no public explorer can see/],
    [{ explorer: 'etherscan' }, false, /needs an API key/],
    [{ explorerUrl: chain.url }, false, /needs --explorer/],
    [{ explorer: 'sourcify', explorerUrl: '' }, false, /must be an http/],
    [{ explorer: 'sourcify', explorerUrl: chain.url.replace('//', '//me:pw@') }, false, /without a user name/],
  ]) {
    assert.throws(() => openExplorer(options, { chainId: 8453, local }), message)
  }
})
