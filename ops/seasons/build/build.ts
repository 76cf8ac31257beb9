import { constants, copyFileSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import type { Hex } from 'viem'
import { StoaError } from '../../../sdk/errors.js'
import { describedKind } from '../../../sdk/metadata/description.js'
import { MAX_JSON_BYTES } from '../../../sdk/metadata/reader.js'
import { type Problem, ProblemsError } from '../../../sdk/problems.js'
import { progress } from '../../cli/output.js'
import { assertApart, writeWhole } from '../../files/staging.js'
import { parseEncoding } from '../../input/text.js'
import { pack } from '../../ipfs/pack.js'
import { readSeasonFolder, type SeasonFolder } from '../folder/read.js'
import { assertNames } from '../names.js'
import {
  ALLOWLIST_FILE,
  assertBuildReplaceable,
  BUILD_VERSION,
  type BuildRecord,
  CONTACT_SHEET,
  CONTENT_FILE,
  type IpfsRecord,
  isBuild,
  type OnchainRecord,
  RECORD_FILE,
} from './build-record.js'
import { contactSheet } from './contact-sheet.js'
import { imagesFolder, metadataFolder } from './documents.js'

/** A finished build. */
export type Build = BuildRecord & {
  /** Whether the ids were given out in the natural order of the images' names. */
  inOrder: boolean
  warnings: Problem[]
}

/** How to read a folder, and what to publish in place of `season.json`'s values. */
export interface BuildOverrides {
  name?: string | undefined
  symbol?: string | undefined
  /** Of the folder's text files, where they are not Unicode. */
  encoding?: string | undefined
}

/** The fields of a record that do not depend on where the season is kept. */
type Shared = 'version' | 'kind' | 'tokens' | 'firstId' | 'mapping'

function toText(json: unknown): string {
  return `${JSON.stringify(json, null, 2)}\n`
}

/** Writes a folder of files and packs it. Synchronous calls are several times as fast on small files. */
async function writeAndPack<Content>(
  folder: string,
  files: Iterable<[name: string, content: Content]>,
  write: (path: string, content: Content, name: string) => void,
): Promise<string> {
  mkdirSync(folder, { recursive: true })
  let count = 0
  for (const [name, content] of files) {
    write(join(folder, name), content, name)
    // Lets Ctrl-C through.
    if (++count % 64 === 0) await setImmediate()
  }
  return (await pack(folder, { car: `${folder}.car`, onProgress: progress('Packing') })).cid
}

async function writeForIpfs(folder: SeasonFolder, out: string, allowlistRoot?: Hex): Promise<Omit<IpfsRecord, Shared>> {
  const imagesCid = await writeAndPack(join(out, 'images'), imagesFolder(folder), (path, source) =>
    copyFileSync(source.path, path, constants.COPYFILE_FICLONE),
  )
  const documents = metadataFolder(folder, imagesCid, allowlistRoot)
  const metadataCid = await writeAndPack(join(out, 'metadata'), documents, (path, json, file) => {
    const bytes = Buffer.from(toText(json))
    if (bytes.length > MAX_JSON_BYTES)
      throw new ProblemsError('The metadata', [{ file, message: 'would be over 1 MB.' }])
    writeFileSync(path, bytes)
  })
  const baseUri = `ipfs://${metadataCid}/`
  writeFileSync(join(out, CONTACT_SHEET), contactSheet(folder, baseUri))
  return { imagesCid, metadataCid, baseUri }
}

async function writeForChain(
  folder: SeasonFolder,
  out: string,
  allowlistRoot?: Hex,
): Promise<Omit<OnchainRecord, Shared>> {
  const { content, hasLevels } = (await import('./pack-onchain.js')).packOnchain(folder, allowlistRoot)
  await (await import('./level-sheet.js')).writeLevelSheet(content, out)
  // The last chunk is the list of the others.
  writeFileSync(join(out, CONTENT_FILE), Buffer.concat(content.chunks.slice(0, -1)))
  return { storage: 'onchain', baseUri: content.baseUri, bytes: Buffer.concat(content.chunks).length, hasLevels }
}

async function writeBuild(folder: SeasonFolder, out: string): Promise<BuildRecord> {
  const { tokenCount: tokens, firstId, season } = folder
  const allowlist =
    folder.allowlist && (await import('../../../sdk/mint/allowlist.js')).buildAllowlist(folder.allowlist)
  const made = await (season.storage === 'onchain' ? writeForChain : writeForIpfs)(folder, out, allowlist?.root)
  if (allowlist) writeFileSync(join(out, ALLOWLIST_FILE), toText(allowlist))

  const mapping = folder.tokens.map(({ id, image }) => ({ id, file: image.file }))
  const record: BuildRecord = { version: BUILD_VERSION, ...describedKind(season), tokens, firstId, ...made, mapping }
  writeFileSync(join(out, RECORD_FILE), toText(record))
  return record
}

/**
 * Checks a season folder and writes what is to be published, and a contact sheet, to `out`. The same content always
 * gives the same output. The input is not changed, and a failure leaves `out` as it was.
 */
export async function buildSeason(path: string, out: string, options: BuildOverrides = {}): Promise<Build> {
  const { name, symbol } = options
  assertNames({ name, symbol })
  if (isBuild(path))
    throw new StoaError(`${path} is a build already.`, { hint: 'Give the folder that it was built from.' })
  assertApart(path, out)
  assertBuildReplaceable(out)
  const folder = await readSeasonFolder(path, parseEncoding(options.encoding))
  folder.season = { ...folder.season, name: name ?? folder.season.name, symbol: symbol ?? folder.season.symbol }
  const record = await writeWhole(out, (staged) => writeBuild(folder, staged))
  return { ...record, inOrder: folder.inOrder, warnings: folder.warnings }
}
