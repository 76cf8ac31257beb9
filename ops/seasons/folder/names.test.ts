import assert from 'node:assert/strict'
import { join } from 'node:path'
import { test } from 'node:test'
import { built, folderOf, images } from '../../testing/art.js'
import { tempFolder } from '../../testing/stoa.js'
import { prepareSeason } from '../prepare/prepare.js'

test('no control character reaches a name by a flag, a settings file or the name of an image', async () => {
  for (const text of ['A\nB', 'A\x1b[1m', 'A\u0085B', 'A\u202eB']) {
    for (const field of ['name', 'symbol']) {
      await assert.rejects(built(images([1]), { [field]: text }), new RegExp(`--${field} has a control character`))
      for (const file of ['season.json', 'collection.json'])
        await assert.rejects(built({ ...images([1]), [file]: { [field]: text } }), /has a control character/)
    }
    await assert.rejects(built(images([text])), /has a control character in its name/)
  }
  const joined = 'Calm 🧘\u200d♀️ می\u200cشود'
  assert.equal((await built(images([1]), { name: joined })).json('season').name, joined)
})

test("nor by the folder's name, or by a flag beside a finished build", async () => {
  const options = { localChain: true, dryRun: true, store: tempFolder() }
  const folder = join(folderOf(images([1], 'Spring\x07/')), 'Spring\x07')
  await assert.rejects(prepareSeason(folder, options), /The season's name has a control character/)
  const { out } = await built(images([1]))
  await assert.rejects(
    prepareSeason(out, { ...options, choices: { symbol: 'A\tB' } }),
    /symbol has a control character/,
  )
})
