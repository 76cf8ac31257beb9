import assert from 'node:assert/strict'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { StandardMerkleTree } from '@openzeppelin/merkle-tree'
import { getAddress, keccak256, toHex } from 'viem'
import { buildAllowlist, getAllowlistProofs } from '../../../sdk/mint/allowlist.js'
import { loadProofs, parsePiecesIndex } from '../../../sdk/mint/allowlist-pieces.js'
import { readAllowlist } from '../../input/mint-files.js'
import { folderOf } from '../../testing/art.js'
import { writeAllowlist } from './build-allowlist.js'

const accountOf = (index) => getAddress(keccak256(toHex(index)).slice(0, 42))
const entriesOf = (length) =>
  Array.from({ length }, (_, index) => ({ account: accountOf(index), ids: [[0], [1, 256], [2, 3, 65_536]][index % 3] }))

async function build(entries) {
  const folder = folderOf({ 'list.csv': entries.map(({ account, ids }) => `${account},${ids.join(' ')}`).join('\n') })
  const [list, out, pieces] = ['list.csv', 'allowlist.json', 'pieces'].map((name) => join(folder, name))
  await writeAllowlist(list, { out, pieces })
  const load = async (path) => JSON.parse(readFileSync(join(pieces, path), 'utf8'))
  return { folder, list, out, pieces, load, index: parsePiecesIndex(await load('index.json')) }
}

test("the file is OpenZeppelin's tree, byte for byte, whatever the count", async () => {
  for (const count of [1, 2, 3, 7, 64, 101]) {
    const entries = entriesOf(count)
    const values = entries.map(({ account, ids }) => [account, ids])
    const tree = StandardMerkleTree.of(values, ['address', 'uint256[]'])
    const expected = { version: 1, root: tree.root, ...tree.dump() }
    assert.equal(readFileSync((await build(entries)).out, 'utf8'), `${JSON.stringify(expected, null, 2)}\n`)
    assert.deepEqual(buildAllowlist(entries), expected)
  }
})

test('two small pieces give the proof that the whole file gives, and wrong pieces are refused', async () => {
  const entries = entriesOf(2600)
  const { out, load, index } = await build(entries)
  const whole = JSON.parse(readFileSync(out, 'utf8'))
  assert.equal(index.depth, 3)
  for (const { account } of entries.filter((_, at) => at % 100 === 0)) {
    const loaded = []
    const proofs = await loadProofs(index, account, (path) => loaded.push(path) && load(path))
    assert.deepEqual(proofs, getAllowlistProofs(whole, account))
    assert.equal(loaded.length, 2)
  }
  assert.deepEqual(await loadProofs(index, accountOf(9999), load), [])

  const changed = (from, to) => async (path) => JSON.parse(JSON.stringify(await load(path)).replaceAll(from, to))
  await assert.rejects(loadProofs(index, accountOf(0), changed('[0]', '[9]')), /does not give the season's root/)
  await assert.rejects(loadProofs(index, accountOf(0), changed(index.root, keccak256('0x'))), /belongs to another list/)
})

test('a built file reads back, unless it was edited or --ids is given', async () => {
  const { out } = await build(entriesOf(3))
  assert.deepEqual(await readAllowlist(out), buildAllowlist(entriesOf(3)))
  await assert.rejects(readAllowlist(out, { ids: ['1'] }), /--ids applies to no row/)
  writeFileSync(out, readFileSync(out, 'utf8').replace(accountOf(1), accountOf(7)))
  await assert.rejects(readAllowlist(out), /was changed after it was built/)
})

test('--pieces replaces earlier pieces, and nothing else', async () => {
  const { folder, list, out, pieces } = await build(entriesOf(600))
  writeFileSync(list, `${accountOf(0)},1`)
  await writeAllowlist(list, { out, pieces })
  assert.deepEqual(readdirSync(join(pieces, 'tree')), ['0.json'])
  await assert.rejects(writeAllowlist(list, { out, pieces: folder }), /lies in/)
  writeFileSync(join(pieces, 'notes.txt'), 'mine')
  await assert.rejects(writeAllowlist(list, { out, pieces }), /is not an allowlist in pieces/)
})
