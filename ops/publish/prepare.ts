import { existsSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join, resolve } from 'node:path'
import { inspectMetadata, type MetadataFolder } from '../../sdk/metadata/inspect.js'
import { looksLikeIpfsLocation, parseIpfsLocation } from '../../sdk/metadata/location.js'
import { type Problem, ProblemsError } from '../../sdk/metadata/problems.js'
import { type IpfsReader, readJson } from '../../sdk/metadata/reader.js'
import { type SeasonChoices, seasonSettings } from '../../sdk/metadata/settings.js'
import { parseTokenMetadata } from '../../sdk/metadata/token.js'
import type { SeasonSettings } from '../../sdk/types.js'
import { openReader, openTarget } from '../ipfs/open.js'
import type { IpfsOptions } from '../ipfs/options.js'
import { type Build, buildSeason } from '../season-folder/build.js'
import { buildReader } from '../season-folder/build-reader.js'
import { isBuild, readBuild } from '../season-folder/build-record.js'
import { withScratchFolder } from '../staging.js'
import { uploadBuild } from './upload.js'
import { assertResolves } from './verify.js'

/** Where a season is published, and what a person chose for it. */
export interface PrepareOptions extends IpfsOptions {
  /** On a local chain, a season with no rule is open, and the local store is the default. */
  localChain: boolean
  choices?: SeasonChoices | undefined
  /** Builds a folder, but uploads nothing, and so verifies nothing. */
  dryRun?: boolean | undefined
}

/** A season whose metadata is published and verified. */
export interface PreparedSeason {
  settings: SeasonSettings
  metadata: MetadataFolder
  /** Nothing if the season was published already. */
  build: Build | undefined
  warnings: Problem[]
}

async function inspect(reader: IpfsReader, location: string): Promise<MetadataFolder> {
  const metadata = await inspectMetadata(reader, location)
  if (metadata.problems.length > 0) throw new ProblemsError('The metadata folder', metadata.problems)
  return metadata
}

function settingsOf(metadata: MetadataFolder, name: string, { choices, localChain }: PrepareOptions): SeasonSettings {
  return seasonSettings(metadata, choices, { name, rule: localChain ? 'open' : undefined })
}

async function fromFolder(source: string, scratch: string, options: PrepareOptions): Promise<PreparedSeason> {
  const { localChain, choices, dryRun } = options
  const out = isBuild(source) ? source : join(scratch, 'build')
  const build =
    out === source
      ? { ...(await readBuild(out)), inOrder: false, warnings: [] }
      : await buildSeason(source, out, choices)
  // Whatever can be refused is refused before anything is published.
  const metadata = await inspect(buildReader(out, build), build.baseUri)
  const settings = settingsOf(metadata, basename(resolve(source)), options)
  const target = openTarget(options, localChain)
  const reader = await openReader(options, localChain)
  if (!dryRun) {
    await uploadBuild(out, build, target)
    await assertResolves(reader, metadata)
  }
  return { settings, metadata, build, warnings: build.warnings }
}

/** For a folder that names no season: `Spring` from a first token named `Spring #1`. */
async function nameFromTokens(reader: IpfsReader, { baseUri, firstId }: MetadataFolder): Promise<string> {
  const json = await readJson(reader, `${baseUri}${firstId}.json`)
  const { name = '' } = parseTokenMetadata('value' in json && json.value, '').token
  return /^(.{1,60}?)\s*#\d+$/u.exec(name)?.[1] ?? 'Untitled season'
}

async function fromLocation(source: string, options: PrepareOptions): Promise<PreparedSeason> {
  const baseUri = parseIpfsLocation(source)
  const reader = await openReader(options, options.localChain, source)
  const metadata = await inspect(reader, baseUri)
  const given = options.choices?.name ?? metadata.name
  const settings = settingsOf(metadata, given ?? (await nameFromTokens(reader, metadata)), options)
  await assertResolves(reader, metadata)
  const unnamed = {
    file: baseUri,
    message: `names no season, so it is called "${settings.name}". Give --name for another.`,
  }
  return { settings, metadata, build: undefined, warnings: [...metadata.warnings, ...(given ? [] : [unnamed])] }
}

/**
 * Takes a season folder, a build or a published IPFS location to the settings that create its season. It builds and
 * uploads where needed, and shows that every token's JSON and media resolve. It prints only progress.
 */
export async function prepareSeason(source: string, options: PrepareOptions): Promise<PreparedSeason> {
  if (!existsSync(source) && looksLikeIpfsLocation(source)) return fromLocation(source, options)
  return withScratchFolder(tmpdir(), (scratch) => fromFolder(source, scratch, options))
}
