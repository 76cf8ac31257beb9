import { createReadStream, existsSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { CarCIDIterator } from '@ipld/car/iterator'
import * as z from 'zod/mini'
import { seasonKinds } from '../../../sdk/chain/enums.js'
import { StoaError } from '../../../sdk/errors.js'
import { parseStored } from '../../../sdk/stored.js'
import { namesIn } from '../../files/staging.js'
import { Findings } from '../../input/findings.js'
import { readJsonFile } from '../../input/json.js'
import { MAX_TABLE_BYTES } from '../../input/table.js'
import type { Car } from '../../ipfs/car-file.js'
import { pack } from '../../ipfs/pack.js'

export const BUILD_VERSION = 1
export const RECORD_FILE = 'build.json'
export const CONTACT_SHEET = 'contact-sheet.html'
export const ALLOWLIST_FILE = 'allowlist.json'

const OUTPUT = [RECORD_FILE, CONTACT_SHEET, ALLOWLIST_FILE, 'images', 'images.car', 'metadata', 'metadata.car']

const schema = z.object({
  version: z.literal(BUILD_VERSION),
  /** Left out for ERC-1155. */
  kind: z.optional(z.enum(seasonKinds)),
  tokens: z.int(),
  firstId: z.literal([0, 1]),
  imagesCid: z.string(),
  metadataCid: z.string(),
  baseUri: z.string(),
  /** The image that each id came from. */
  mapping: z.array(z.object({ id: z.int(), file: z.string() })),
})

/** What a build made, as `build.json` keeps it. */
export type BuildRecord = z.infer<typeof schema>

/** Whether a folder is the output of `season build`. */
export function isBuild(folder: string): boolean {
  return [RECORD_FILE, 'metadata.car'].every((name) => existsSync(join(folder, name)))
}

/** Refuses an output folder that holds anything but an earlier build. */
export function assertBuildReplaceable(out: string): void {
  if (!existsSync(out)) return
  if (!statSync(out).isDirectory())
    throw new StoaError(`The output ${out} is a file.`, { hint: 'Give --out a folder.' })
  const ours = isBuild(out) ? OUTPUT : []
  const other = namesIn(out).find((name) => !ours.includes(name))
  if (other === undefined) return
  throw new StoaError(`The output folder ${out} holds ${other}, which no build wrote.`, {
    hint: 'A build replaces the whole folder. Give --out a new or empty one.',
  })
}

/** A build's two CAR files: the images first, since the metadata links to them. */
export function carsOf(folder: string, record: BuildRecord): (Car & { part: string })[] {
  return [
    { part: 'images', cid: record.imagesCid, path: join(folder, 'images.car') },
    { part: 'metadata', cid: record.metadataCid, path: join(folder, 'metadata.car') },
  ]
}

/** The root is the last block written, so a CAR that ends in it is whole. */
async function endsInRoot({ path, cid }: Car): Promise<boolean> {
  try {
    const blocks = await CarCIDIterator.fromIterable(createReadStream(path, { highWaterMark: 2 ** 20 }))
    let last: unknown
    for await (const block of blocks) last = block
    return String(await blocks.getRoots()) === cid && String(last) === cid
  } catch {
    return false
  }
}

/** Reads an earlier build, and checks that its folders and CAR files still are what it made. */
export async function readBuild(folder: string): Promise<BuildRecord> {
  if (!isBuild(folder)) {
    throw new StoaError(`${folder} is not a built season.`, { hint: 'Run `stoa season build FOLDER --out DIR` first.' })
  }
  const path = join(folder, RECORD_FILE)
  const json = readJsonFile({ path, file: path }, MAX_TABLE_BYTES, new Findings())?.value
  const record = parseStored(path, BUILD_VERSION, schema, json)
  const hint = 'Make changes in the season folder, and build it again.'
  for (const car of carsOf(folder, record)) {
    const part = join(folder, car.part)
    if ((await pack(part)).cid !== car.cid) throw new StoaError(`${part} was changed after the build.`, { hint })
    if (!(await endsInRoot(car))) throw new StoaError(`${car.path} is missing or damaged.`, { hint })
  }
  return record
}
