import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { getHolders } from '../../../sdk/index.js'
import { addSeason, startDiamond } from '../../testing/chain.js'
import { newAccounts } from '../../testing/receivers.js'
import { startHostedNode } from '../../testing/rpc-proxy.js'
import { stoaJson } from '../../testing/stoa.js'

const chain = await startDiamond()
const people = newAccounts(5000)
writeFileSync(join(chain.cwd, 'list.txt'), people.join('\n'))

for (const [what, limits] of [
  ['whose simulated calls share 50 million gas', { simulateGas: 50_000_000 }],
  ['without eth_simulateV1', { simulate: false }],
]) {
  test(`5,000 rows go through on a node ${what}`, async () => {
    const { address: season } = await addSeason(chain)
    const { url } = await startHostedNode(chain.url, limits)
    const { delivered } = await stoaJson(['airdrop', 'list.txt', '--ids', '1', '--yes', '--rpc-url', url], chain)
    assert.equal(delivered, 5000)
    assert.deepEqual(
      new Set((await getHolders(chain.client, { season })).map(({ account }) => account)),
      new Set(people),
    )
  })
}
