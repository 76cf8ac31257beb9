// A token crosses Sygma's bridge between two chains, and comes back. The test stands in for the relayers.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { concat, encodePacked, pad, parseEventLogs, size, zeroAddress } from 'viem'
import { packageRoot } from '../../ops/package-root.js'
import { accounts, addSeason, startDiamond } from '../../ops/testing/chain.js'
import { deployContract } from '../../ops/testing/governance.js'
import { stoaJson } from '../../ops/testing/stoa.js'
import * as sdk from '../index.js'

const BUILD = join(packageRoot, 'node_modules/@buildwithsygma/sygma-contracts/build/contracts')
const [Bridge, Handler] = ['Bridge', 'ERC721Handler'].map((name) =>
  JSON.parse(readFileSync(join(BUILD, `${name}.json`), 'utf8')),
)
const RESOURCE = pad('0x5704')
/** The package has no build of the contract that says who administers a bridge. This code says "yes" to all. */
const ACCESS = { address: pad('0xacce55', { size: 20 }), bytecode: '0x600160005260206000f3' }
const [ada, bo] = [1, 2].map((index) => ({ index, address: accounts[index].address }))
const relayers = accounts[6]

async function send(client, address, abi, functionName, args) {
  // The bridge swallows a handler's failure, so an estimate could settle on too little.
  const hash = await client.writeContract({ address, abi, functionName, args, gas: 2_000_000n })
  const receipt = await client.waitForTransactionReceipt({ hash })
  assert.equal(receipt.status, 'success', functionName)
  return parseEventLogs({ abi: Bridge.abi, logs: receipt.logs })
}

async function startSide(chainId, domain, modules) {
  const chain = await startDiamond({ chainId, modules })
  await chain.client.setCode(ACCESS)
  const bridge = await deployContract(chain, Bridge, [domain, ACCESS.address])
  const handler = await deployContract(chain, Handler, [bridge])
  const onBridge = (name, args, index = 0) => send(chain.clientOf(index), bridge, Bridge.abi, name, args)
  await onBridge('endKeygen', [relayers.address])
  return { ...chain, domain, bridge, handler, onBridge }
}

/** Deposits a token, and returns a function that has the far side execute that and gives the name of its event. */
async function deposit(from, to, { holder, receiver, id }) {
  await send(from.clientOf(holder.index), from.season, sdk.erc721SeasonAbi, 'approve', [from.handler, id])
  const head = encodePacked(['uint256', 'uint256', 'address'], [id, 20n, receiver.address])
  const [{ args }] = await from.onBridge('deposit', [to.domain, RESOURCE, head, '0x'], holder.index)
  const uri = args.handlerResponse
  const data = concat([head, encodePacked(['uint256', 'bytes'], [BigInt(size(uri)), uri])])
  const proposal = { originDomainID: from.domain, depositNonce: args.depositNonce, resourceID: RESOURCE, data }
  const signature = await relayers.signTypedData({
    domain: { name: 'Bridge', version: '3.1.0', chainId: to.chainId, verifyingContract: to.bridge },
    types: {
      Proposals: [{ name: 'proposals', type: 'Proposal[]' }],
      Proposal: Bridge.abi.find(({ name }) => name === 'executeProposal').inputs[0].components,
    },
    primaryType: 'Proposals',
    message: { proposals: [proposal] },
  })
  return async () => (await to.onBridge('executeProposal', [proposal, signature]))[0].eventName
}

const [home, far] = await Promise.all([startSide(31_337, 1, ['erc721']), startSide(1337, 2, ['erc721', 'bridge'])])
const original = await addSeason(home, { kind: 'ERC721' })
home.season = original.address
const mirror = await stoaJson(
  ['season', 'mirror', '--name', 'Far', '--symbol', 'FAR', '--minter', far.handler, '--yes'],
  far,
)
far.season = mirror.address
for (const side of [home, far]) await side.onBridge('adminSetResource', [side.handler, RESOURCE, side.season, '0x'])
await far.onBridge('adminSetBurnable', [far.handler, far.season])

const tokenOn = ({ client, season }, id) => sdk.getERC721Token(client, { season, id })

test('a token crosses, changes hands, comes back, and crosses again with its new URI', async () => {
  const id = 7n
  await sdk.mint(home.clientOf(ada.index), { season: home.season, ids: [7] })
  assert.equal(await (await deposit(home, far, { holder: ada, receiver: ada, id }))(), 'ProposalExecution')
  assert.equal((await tokenOn(home, id)).owner, home.handler)
  assert.deepEqual(await tokenOn(far, id), { owner: ada.address, originalId: 7, uri: `${original.baseUri}7.json` })

  await sdk.transfer(far.clientOf(ada.index), { season: far.season, id, from: ada.address, to: bo.address })
  assert.equal(await (await deposit(far, home, { holder: bo, receiver: bo, id }))(), 'ProposalExecution')
  assert.equal(await tokenOn(far, id), undefined)
  assert.equal((await tokenOn(home, id)).owner, bo.address)

  await sdk.setBaseURI(home.client, { diamond: home.diamond, seasonId: original.id, baseUri: 'ipfs://moved/' })
  assert.equal(await (await deposit(home, far, { holder: bo, receiver: ada, id }))(), 'ProposalExecution')
  assert.deepEqual(await tokenOn(far, id), { owner: ada.address, originalId: 7, uri: 'ipfs://moved/7.json' })
})

test('a pause, or a mirror without its minter, delays a crossing and loses nothing', async () => {
  const { client, diamond } = far
  await sdk.mint(home.clientOf(ada.index), { season: home.season, ids: [8] })
  const execute = await deposit(home, far, { holder: ada, receiver: bo, id: 8n })
  await sdk.pause(client, { diamond })
  assert.equal(await execute(), 'FailedHandlerExecution')
  await sdk.unpause(client, { diamond })
  await sdk.setMirrorMinter(client, { diamond, seasonId: mirror.id, minter: zeroAddress })
  assert.equal(await execute(), 'FailedHandlerExecution')

  await sdk.setMirrorMinter(client, { diamond, seasonId: mirror.id, minter: far.handler })
  assert.equal(await execute(), 'ProposalExecution')
  assert.equal((await tokenOn(far, 8)).owner, bo.address)
})
