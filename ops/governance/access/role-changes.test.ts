import assert from 'node:assert/strict'
import { test } from 'node:test'
import * as sdk from '../../../sdk/index.js'
import { accounts, addSeason, startDiamond } from '../../testing/chain.js'
import { deploySafe, executeAsSafe } from '../../testing/governance.js'
import { startProxy } from '../../testing/rpc-proxy.js'
import { stoa, stoaJson } from '../../testing/stoa.js'

const chain = await startDiamond()
const { client, diamond } = chain
const [, thief, colleague] = accounts.map(({ address }) => address)
const grant = (role, account) => sdk.grantRole(client, { diamond, role, account })
const revoke = (role, account) => ['role', 'revoke', role, account, '--yes']

test('revoking an operator shows what it changed, and not what others did', async () => {
  const safe = await deploySafe(chain)
  await addSeason(chain, { rule: 'voucher', signer: colleague })
  const at = { diamond, seasonId: 1 }
  await grant('operator', safe)
  await executeAsSafe(chain, safe, sdk.setSigner.call({ ...at, signer: safe }))
  await grant('operator', thief)
  await sdk.setSigner(chain.clientOf(1), { ...at, signer: thief })
  await sdk.setRoyalty(chain.clientOf(1), { ...at, receiver: thief, bps: 10_000 })
  await sdk.setBaseURI(chain.clientOf(1), { ...at, baseUri: 'ipfs://forged/' })
  await sdk.setBaseURI(client, { ...at, baseUri: 'ipfs://mended/' })
  await executeAsSafe(chain, safe, sdk.freezeMetadata.call(at))
  await addSeason({ client: chain.clientOf(1), diamond }, { rule: 'voucher', signer: thief })

  const { stdout } = await stoa(revoke('operator', thief), chain)
  const [, certain, possible] = stdout.split(/stay in force:|its doing too:/)
  assert.match(
    certain,
    new RegExp(`Let ${thief} sign the vouchers of season 1.\n.*royalty of season 1: 100% to ${thief}`),
  )
  assert.match(
    certain,
    new RegExp(`Create the season[\\s\\S]*Voucher signer: ${thief}[\\s\\S]*Make season 2 the current`),
  )
  assert.match(possible, new RegExp(`metadata location of season 1 for good. \\(through ${safe}\\)`))
  assert.doesNotMatch(stdout, /forged|mended/)

  // Run again, it still tells. A later change is not its own, and a Safe's own changes are certain.
  await executeAsSafe(chain, safe, sdk.closeSeason.call(at))
  const summary = async (account) =>
    (await stoaJson(revoke('operator', account), chain)).changes.map(
      ({ event, inForce, through }) => `${event}${inForce ? '' : ' replaced'}${through ? '?' : ''}`,
    )
  assert.deepEqual(await summary(thief), [
    'SignerChanged',
    'RoyaltyChanged',
    'BaseURIChanged replaced',
    'MetadataFrozen?',
    'SeasonCreated',
    'CurrentSeasonChanged',
  ])
  assert.deepEqual(await summary(safe), ['SignerChanged replaced', 'MetadataFrozen', 'SeasonClosed'])
})

test('a role is revoked even where the logs cannot be read, and a pause is shown once they can', async () => {
  await grant('guardian', thief)
  await sdk.pause(chain.clientOf(1), { diamond })
  const refusal = { error: { code: -32601, message: 'eth_getLogs is not available' } }
  const url = await startProxy(chain.url, ({ method }) => (method === 'eth_getLogs' ? refusal : undefined))

  const { code, stderr } = await stoa([...revoke('guardian', thief), '--rpc-url', url], chain)
  assert.equal(code, 0)
  assert.match(stderr, /What it changed could not be read/)
  assert.equal((await sdk.getRights(client, { diamond, account: thief })).guardian, false)
  assert.match((await stoa(revoke('guardian', thief), chain)).stdout, /stay in force:\n {2}Pause:/)
})
