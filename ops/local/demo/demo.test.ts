import assert from 'node:assert/strict'
import { readdirSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { stoa, stoaFails, stoaJson, tempFolder } from '../../testing/stoa.js'
import { exampleSeasons } from '../stack.js'

test('the demo goes from the examples to image bytes, and leaves nothing behind', async () => {
  const [cwd, scratch] = [tempFolder(), tempFolder()]
  const { diamond, season, refusals, collections, batch } = await stoaJson(['demo'], { cwd, env: { TMPDIR: scratch } })

  assert.match(diamond, /^0x[0-9a-fA-F]{40}$/)
  assert.equal(season.id, 1)
  assert.deepEqual(refusals, ['AlreadyMinted', 'SetAlreadyMinted', 'SeasonNotCurrent'])
  const [first, second] = collections[0].tokens
  assert.equal(first.uri, `${season.baseUri}1.json`)
  assert.equal(first.imageBytes, statSync(join(exampleSeasons.first, 'images/1.svg')).size)
  assert.equal(second.name, 'Lotus at Dusk')
  assert.equal(batch.delivered, 100)
  assert.deepEqual([...readdirSync(cwd), ...readdirSync(scratch)], [])
})

test("the demo numbers one's own art in natural order, and mints it whatever its rule and times", async () => {
  const folder = tempFolder()
  for (const name of ['leaf10', 'leaf2']) {
    writeFileSync(
      join(folder, `${name}.svg`),
      `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9" id="${name}"/>`,
    )
  }
  const signer = '0x1111111111111111111111111111111111111111'
  writeFileSync(
    join(folder, 'season.json'),
    JSON.stringify({ name: 'Leaves', rule: 'voucher', signer, opens: '2090-01-01T00:00:00Z' }),
  )

  const { code, stdout, stderr } = await stoa(['demo', folder])
  assert.equal(code, 0, stderr)
  assert.match(stdout, /1 +leaf2\.svg\s+2 +leaf10\.svg/)
})

test('a folder without art ends the demo with the cause, and leaves nothing behind', async () => {
  const scratch = tempFolder()
  assert.match(await stoaFails(['demo', tempFolder()], { env: { TMPDIR: scratch } }), /no images/i)
  assert.deepEqual(readdirSync(scratch), [])
})
