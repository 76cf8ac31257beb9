import assert from 'node:assert/strict'
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { crc32 } from 'node:zlib'
import { formatProblem } from '../../sdk/problems.js'
import { pack } from '../ipfs/pack.js'
import { buildSeason } from '../seasons/build/build.js'
import { tempFolder } from './stoa.js'

/** A small image that differs with its label. */
export function svg(label) {
  return `<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><title>${label}</title></svg>`
}

/** `<id>.svg` for each id, as {@link folderOf} takes them. */
export function images(ids, folder = '') {
  return Object.fromEntries(ids.map((id) => [`${folder}${id}.svg`, svg(id)]))
}

/** The numbers from `first` to `last`. */
export function range(first, last) {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index)
}

/** A new folder with these files. What is neither text nor bytes is written as JSON. */
export function folderOf(files) {
  const folder = tempFolder()
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    const isRaw = typeof content === 'string' || content instanceof Uint8Array
    writeFileSync(join(folder, name), isRaw ? content : JSON.stringify(content, null, 2))
  }
  return folder
}

/** Every file below a folder, with its bytes. */
export function contentsOf(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile())
  const paths = files.map(({ parentPath, name }) => join(parentPath, name))
  return Object.fromEntries(paths.map((path) => [relative(folder, path), readFileSync(path)]))
}

/** Builds a season from files or a folder. `json(name)` reads the metadata that came out. */
export async function built(files, options) {
  const out = join(tempFolder(), 'out')
  const build = await buildSeason(typeof files === 'string' ? files : folderOf(files), out, options)
  const json = (name) => JSON.parse(readFileSync(join(out, 'metadata', `${name}.json`), 'utf8'))
  return { ...build, out, json }
}

/** The lines of the problems that some work must fail with. */
export async function problemsOf(work) {
  const error = await work.then(
    () => assert.fail('No problem was found.'),
    (thrown) => thrown,
  )
  assert.ok(error.problems, error.stack)
  return error.problems.map(formatProblem)
}

/** Asserts that problems or warnings are these, in order. */
export function assertLines(found, expected) {
  const lines = found.map((one) => (typeof one === 'string' ? one : formatProblem(one)))
  assert.equal(lines.length, expected.length, lines.join('\n'))
  for (const [index, pattern] of expected.entries()) assert.match(lines[index], pattern)
}

/** Puts a folder of these files in a local store, as one that was made by hand, and gives its CID. */
export async function publishByHand(store, files) {
  const path = join(tempFolder(), 'folder.car')
  const { cid } = await pack(folderOf(files), { car: path })
  await store.upload({ path, cid })
  return cid
}

function zip(files) {
  const [entries, directory] = [[], []]
  let offset = 0
  for (const [name, text] of Object.entries(files)) {
    const data = Buffer.from(text)
    const shared = Buffer.alloc(26)
    shared.writeUInt16LE(20, 0)
    shared.writeUInt32LE(crc32(data), 10)
    for (const at of [14, 18]) shared.writeUInt32LE(data.length, at)
    shared.writeUInt16LE(name.length, 22)
    const place = Buffer.alloc(14)
    place.writeUInt32LE(offset, 10)
    entries.push(Buffer.concat([Buffer.from('PK\x03\x04'), shared, Buffer.from(name), data]))
    directory.push(Buffer.concat([Buffer.from('PK\x01\x02\x14\0'), shared, place, Buffer.from(name)]))
    offset += entries.at(-1).length
  }
  const end = Buffer.concat([Buffer.from('PK\x05\x06'), Buffer.alloc(18)])
  for (const at of [8, 10]) end.writeUInt16LE(entries.length, at)
  end.writeUInt32LE(Buffer.concat(directory).length, 12)
  end.writeUInt32LE(offset, 16)
  return Buffer.concat([...entries, ...directory, end])
}

/** An .xlsx file with a sheet for each list of rows. Numbers are stored as numbers. */
export function xlsx(...sheets) {
  const office = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'
  const cell = (value, place) =>
    typeof value === 'number'
      ? `<c r="${place}"><v>${value}</v></c>`
      : `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`
  const row = (cells, index) =>
    `<row r="${index + 1}">${cells.map((value, column) => (value === '' ? '' : cell(value, `${'ABCDEFGH'[column]}${index + 1}`))).join('')}</row>`
  const each = (write) => sheets.map((_, index) => write(index + 1)).join('')
  return zip({
    'xl/workbook.xml': `<workbook xmlns:r="${office}"><sheets>${each((n) => `<sheet name="Sheet${n}" sheetId="${n}" r:id="r${n}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((n) => `<Relationship Id="r${n}" Type="${office}/worksheet" Target="worksheets/sheet${n}.xml"/>`)}</Relationships>`,
    ...Object.fromEntries(
      sheets.map((rows, index) => [
        `xl/worksheets/sheet${index + 1}.xml`,
        `<worksheet><sheetData>${rows.map(row).join('')}</sheetData></worksheet>`,
      ]),
    ),
  })
}
