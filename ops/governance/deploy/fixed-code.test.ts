import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { encodeDeployData } from 'viem'
import { readDiamond } from '../../../sdk/chain/read.js'
import { packageRoot } from '../../package-root.js'
import { startRelease } from '../../testing/release.js'

const chain = await startRelease('1.0.0')
const { client, diamond } = chain

test('the code that no cut can change still compiles to what 1.0.0 deployed', async () => {
  const built = (name) => JSON.parse(readFileSync(join(packageRoot, `dist/contracts/${name}.json`), 'utf8'))
  const { data } = await client.call({ data: encodeDeployData({ ...built('SeasonCollection'), args: [diamond] }) })
  assert.equal(data, await client.getCode({ address: await readDiamond(client, chain, 'seasonImplementation', [0]) }))
  assert.equal(built('Diamond').deployedBytecode, await client.getCode({ address: diamond }))
})
