import { createReadStream, existsSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { CarCIDIterator } from '@ipld/car/iterator'
import * as z from 'zod/mini'
import { seasonKinds } from '../../../sdk/chain/enums.js'
import { StoaError } from '../../../sdk/errors.js'
import { type Content, toContent } from '../../../sdk/modules/onchain/content-writer.js'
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
export const CONTENT_FILE = 'content.bin'

const CHANGE_HINT = 'Make changes in the season folder, and build it again.'
const OUTPUT = [
  RECORD_FILE,
  CONTACT_SHEET,
  ALLOWLIST_FILE,
  CONTENT_FILE,
  'images',
  'images.car',
  'metadata',
  'metadata.car',
]

const shared = {
  version: z.literal(BUILD_VERSION),
  /** Left out for ERC-1155. */
  kind: z.optional(z.enum(seasonKinds)),
  tokens: z.int(),
  firstId: z.literal([0, 1]),
  baseUri: z.string(),
  /** The image that each id came from. */
  mapping: z.array(z.object({ id: z.int(), file: z.string() })),
}
const ipfsSchema = z.object({
  ...shared,
  storage: z.optional(z.never()),
  imagesCid: z.string(),
  metadataCid: z.string(),
})
const onchainSchema = z.object({
  ...shared,
  storage: z.literal('onchain'),
  bytes: z.int(),
  /** Whether a level changes any picture or text. */
  hasLevels: z.boolean(),
})

/** What a build for IPFS made. */
export type IpfsRecord = z.infer<typeof ipfsSchema>
/** What a build for the chain made. */
export type OnchainRecord = z.infer<typeof onchainSchema>

/** What a build made, as `build.json` keeps it. */
export type BuildRecord = IpfsRecord | OnchainRecord

/** Whether a folder is the output of `season build`. */
export function isBuild(folder: string): boolean {
  const has = (name: string): boolean => existsSync(join(folder, name))
  return has(RECORD_FILE) && (has('metadata.car') || has(CONTENT_FILE))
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
export function carsOf(folder: string, record: IpfsRecord): (Car & { part: string })[] {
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

/** What a build for the chain has to store, if that still is what it made. */
export function readContent(folder: string, record: OnchainRecord): Content {
  const path = join(folder, CONTENT_FILE)
  const content = toContent(readFileSync(path))
  if (content.baseUri === record.baseUri) return content
  throw new StoaError(`${path} was changed after the build.`, { hint: CHANGE_HINT })
}

/** Reads an earlier build. Of one for IPFS, it checks that the folders and CAR files still are what it made. */
export async function readBuild(folder: string): Promise<BuildRecord> {
  if (!isBuild(folder)) {
    throw new StoaError(`${folder} is not a built season.`, { hint: 'Run `stoa season build FOLDER --out DIR` first.' })
  }
  const path = join(folder, RECORD_FILE)
  const json = readJsonFile({ path, file: path }, MAX_TABLE_BYTES, new Findings())?.value
  if (existsSync(join(folder, CONTENT_FILE))) return parseStored(path, BUILD_VERSION, onchainSchema, json)
  const record = parseStored(path, BUILD_VERSION, ipfsSchema, json)
  const hint = CHANGE_HINT
  for (const car of carsOf(folder, record)) {
    const part = join(folder, car.part)
    if ((await pack(part)).cid !== car.cid) throw new StoaError(`${part} was changed after the build.`, { hint })
    if (!(await endsInRoot(car))) throw new StoaError(`${car.path} is missing or damaged.`, { hint })
  }
  return record
}
