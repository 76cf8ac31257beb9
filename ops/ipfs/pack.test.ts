import assert from 'node:assert/strict'
import { createCipheriv, createHash } from 'node:crypto'
import { readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { test } from 'node:test'
import { CarReader } from '@ipld/car'
import { importer } from 'ipfs-unixfs-importer'
import { folderOf, range } from '../testing/art.js'
import { stoaFails, stoaJson, tempFolder } from '../testing/stoa.js'
import { pack } from './pack.js'
import { LocalStore } from './store.js'

const PLANETS = { 'mars.txt': 'Hello Mars!\n', 'venus.txt': 'Hello Venus!\n' }
const PLANETS_CID = 'bafybeih7e5dmkyk25up5vxug4q3hrg2fxbzf23dfrac2fns5h7z4aa7ioi'

function keystream(length) {
  const key = createHash('sha256').update('chunk-v1-seed').digest()
  return createCipheriv('chacha20', key, Buffer.alloc(16)).update(Buffer.alloc(length))
}

test("files get the CIDs of the profile's public vectors", async () => {
  const vectors = {
    bafkreifzjut3te2nhyekklss27nh3k72ysco7y32koao5eei66wof36n5e: 'hello world',
    bafkreihdwdcefgh4dqkjv67uzcmw7ojee6xedzdetojuzjevtenxquvyku: '',
    bafkreiacndfy443ter6qr2tmbbdhadvxxheowwf75s6zehscklu6ezxmta: keystream(1_048_576),
    bafybeigmix7t42i6jacydtquhet7srwvgpizfg7gjbq7627d35mjomtu64: keystream(1_048_577),
  }
  for (const [cid, file] of Object.entries(vectors))
    assert.equal((await pack(join(folderOf({ file }), 'file'))).cid, cid)
})

test('ipfs pack writes a CAR with the CID of the public folder vector, which litter does not change', async () => {
  const litter = { '.DS_Store': 'x', 'Thumbs.db': 'x', '._mars.txt': 'x', '__MACOSX/mars.txt': 'x', 'desktop.ini': 'x' }
  const out = join(tempFolder(), 'planets.car')
  const { cid } = await stoaJson(['ipfs', 'pack', folderOf({ ...PLANETS, ...litter }), '--out', out])
  assert.equal(cid, PLANETS_CID)
  assert.equal(String(await (await CarReader.fromBytes(readFileSync(out))).getRoots()), PLANETS_CID)
})

test('a sharded folder with nested, repeated and large files packs as the importer does, and reads back', async () => {
  const files = Object.fromEntries(range(1, 1100).map((id) => [`${'n'.repeat(200)}${id}`, `${id % 7}`]))
  Object.assign(files, { 'deep/er/large.bin': keystream(9_500_000), 'deep/empty': '' })
  const candidates = Object.entries(files).map(([path, content]) => ({ path, content: Buffer.from(content) }))
  const options = { profile: 'unixfs-v1-2025', wrapWithDirectory: true }
  const root = (await Readable.from(importer(candidates, { put: (cid) => cid }, options)).toArray()).at(-1)
  assert.equal(root.unixfs.type, 'hamt-sharded-directory')

  const path = join(tempFolder(), 'out.car')
  const { cid } = await pack(folderOf(files), { car: path })
  assert.equal(cid, root.cid.toString())
  const store = new LocalStore(tempFolder())
  await store.upload({ path, cid })
  for (const { path: name, content } of candidates.slice(-5))
    assert.deepEqual(await store.read(`ipfs://${cid}/${name}`, 1e8), content)
})

test('ipfs pack refuses a link out of the folder, an output in the folder, and another file in its way', async () => {
  const [folder, cwd] = [folderOf(PLANETS), folderOf({ 'notes.txt': 'mine' })]
  assert.match(await stoaFails(['ipfs', 'pack', folder, '--out', join(folder, 'x.car')]), /lie in one another/)
  assert.match(await stoaFails(['ipfs', 'pack', folder, '--out', 'notes.txt'], { cwd }), /is not a .car file/)
  symlinkSync(join(cwd, 'notes.txt'), join(folder, 'notes.txt'))
  assert.match(
    await stoaFails(['ipfs', 'pack', folder, '--out', 'x.car'], { cwd }),
    /notes.txt: is a link out of the folder/,
  )
  assert.deepEqual(readdirSync(cwd), ['notes.txt'])
})
