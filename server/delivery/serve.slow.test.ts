import assert from 'node:assert/strict'
import { test } from 'node:test'
import { anvilKey } from '../../ops/process/anvil.js'
import { addSeason, startDiamond } from '../../ops/testing/chain.js'
import { startRelease } from '../../ops/testing/release.js'
import { until } from '../../ops/testing/rpc-proxy.js'
import { stoaJson, tempFolder } from '../../ops/testing/stoa.js'
import { rewardsClient } from '../../sdk/rewards/client.js'
import { KEYS, VOUCHER_SEASON } from './testing/rig.js'
import { spawnDelivery } from './testing/spawn.js'
import { addressOf } from './testing/wallets.js'

test('on a diamond that 1.0.0 deployed, a reward waits for the upgrade, and then lands on the old season', async (t) => {
  const chain = await startRelease()
  const { url } = await spawnDelivery(t, chain, { ...chain.env, ...KEYS, STOA_SIGNER_KEY: anvilKey(4) })
  const rewards = rewardsClient({ url, apiKey: KEYS.STOA_API_KEY })
  const { id } = await rewards.send({ person: 'ada', account: addressOf(1), set: 1 })
  await until(async () => (await rewards.get(id)).cause === 'needs-upgrade')
  await stoaJson(['upgrade', 'apply', '--yes'], chain)
  await until(async () => (await rewards.get(id)).status === 'delivered')
})

test('off a local chain the embedded database warns; it outlasts a stop, and refuses another secret', async (t) => {
  const chain = await startDiamond({ chainId: 84_532 })
  await addSeason(chain, VOUCHER_SEASON)
  const [data, apiKey] = [tempFolder(), 'k'.repeat(32)]
  const env = { ...chain.env, ...KEYS, STOA_API_KEY: apiKey }
  const server = await spawnDelivery(t, chain, env, data)
  const reward = await rewardsClient({ url: server.url, apiKey }).send({ person: 'ada', ids: [1] })
  assert.match(server.log(), /a power cut can lose the last writes/)
  assert.equal((await server.kill('SIGTERM')).code, 0)

  await assert.rejects(spawnDelivery(t, chain, { ...env, STOA_SECRET: apiKey }, data), /STOA_SECRET is not the secret/)
  await server.revive()
  assert.equal((await rewardsClient({ url: server.url, apiKey }).get(reward.id)).claimCode, reward.claimCode)
})
