import { existsSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join, resolve } from 'node:path'
import { tokenUri } from '../../../sdk/metadata/ids.js'
import type { MetadataFolder } from '../../../sdk/metadata/inspect.js'
import { looksLikeIpfsLocation, parseIpfsLocation } from '../../../sdk/metadata/location.js'
import { type IpfsReader, readJson } from '../../../sdk/metadata/reader.js'
import { type SeasonChoices, seasonSettings } from '../../../sdk/metadata/settings.js'
import { parseTokenMetadata } from '../../../sdk/metadata/token.js'
import type { Content } from '../../../sdk/modules/onchain/content-writer.js'
import { contentReader, ownChunks } from '../../../sdk/modules/onchain/reader.js'
import type { Problem } from '../../../sdk/problems.js'
import type { SeasonSettings } from '../../../sdk/types.js'
import type { IpfsOptions } from '../../cli/ipfs-options.js'
import { withScratchFolder } from '../../files/staging.js'
import { openReader, openTarget } from '../../ipfs/open.js'
import { type Build, buildSeason } from '../build/build.js'
import { buildReader } from '../build/build-reader.js'
import { isBuild, type OnchainRecord, readBuild, readContent } from '../build/build-record.js'
import { uploadBuild } from './upload.js'
import { assertResolves, inspectSound } from './verify.js'

/** Where a season is published, and what a person chose for it. */
export interface PrepareOptions extends IpfsOptions {
  /** On a local chain, a season with no rule is open, and the local store is the default. */
  localChain: boolean
  choices?: SeasonChoices | undefined
  /** Of a folder's text files, where they are not Unicode. */
  encoding?: string | undefined
  /** Builds a folder, but uploads nothing, and so verifies nothing. */
  dryRun?: boolean | undefined
  /** Called once the settings are known, before anything is uploaded or verified. It may throw to stop there. */
  beforePublishing?: ((season: PreparedSeason) => Promise<void>) | undefined
}

/** A season that is ready to be created. */
export interface PreparedSeason {
  settings: SeasonSettings
  metadata: MetadataFolder
  /** Nothing if the season was published already. */
  build: Build | undefined
  /** What a season on chain has to store. That is left to the caller. */
  content?: Content
  warnings: Problem[]
  /** Whether every token was read back from IPFS. A dry run leaves that out. */
  verified: boolean
}

function settle(
  metadata: MetadataFolder,
  build: Build | undefined,
  name: string,
  options: PrepareOptions,
): PreparedSeason {
  const { choices = {}, localChain } = options
  const settings = seasonSettings(metadata, choices, { name, rule: localChain ? 'open' : undefined })
  const warnings = [...(build?.warnings ?? []), ...metadata.warnings]
  const warn = (message: string): void => void warnings.push({ file: 'season.json', message })
  if (!choices.name && !metadata.name)
    warn(`is missing or gives no name, so the season is called "${name}". --name gives another.`)
  const { signer, allowlistRoot } = metadata.suggested
  if (!choices.rule && ((signer && !settings.signer) || (allowlistRoot && !settings.allowlistRoot))) {
    warn(`has a signer or an allowlist that the ${settings.rule} rule does not use.`)
  }
  return { settings, metadata, build, warnings, verified: false }
}

async function buildOrReuse(source: string, out: string, { choices, encoding }: PrepareOptions): Promise<Build> {
  return out === source
    ? { ...(await readBuild(out)), inOrder: false, warnings: [] }
    : buildSeason(source, out, { ...choices, encoding })
}

async function forChain(
  out: string,
  build: Build & OnchainRecord,
  name: string,
  options: PrepareOptions,
): Promise<PreparedSeason> {
  const content = readContent(out, build)
  const metadata = await inspectSound(contentReader(ownChunks(content)), build.baseUri)
  const season = { ...settle(metadata, build, name, options), content }
  const { rule } = season.settings
  if (build.hasLevels && rule !== 'voucher') {
    const message = `The art has levels, and under the ${rule} rule no signer can ever raise one. That takes the voucher rule.`
    season.warnings.push({ file: 'season.json', message })
  }
  await options.beforePublishing?.(season)
  return season
}

async function fromFolder(source: string, scratch: string, options: PrepareOptions): Promise<PreparedSeason> {
  const out = isBuild(source) ? source : join(scratch, 'build')
  const build = await buildOrReuse(source, out, options)
  if (build.storage === 'onchain') return forChain(out, build, basename(resolve(source)), options)
  // Whatever can be refused is refused before anything is published.
  const metadata = await inspectSound(buildReader(out, build), build.baseUri)
  const season = settle(metadata, build, basename(resolve(source)), options)
  const target = openTarget(options, options.localChain)
  const reader = await openReader(options, options.localChain)
  await options.beforePublishing?.(season)
  if (options.dryRun) return season
  await uploadBuild(out, build, target)
  await assertResolves(reader, metadata)
  return { ...season, verified: true }
}

/** For a folder that names no season: `Spring` from a first token named `Spring #1`. */
async function nameFromTokens(reader: IpfsReader, { baseUri, firstId }: MetadataFolder): Promise<string> {
  const json = await readJson(reader, tokenUri(baseUri, firstId))
  const { name = '' } = parseTokenMetadata('value' in json && json.value, '').token
  return /^(.{1,60}?)\s*#\d+$/u.exec(name)?.[1] ?? 'Untitled season'
}

async function fromLocation(source: string, options: PrepareOptions): Promise<PreparedSeason> {
  const baseUri = parseIpfsLocation(source)
  const reader = await openReader(options, options.localChain, source)
  const metadata = await inspectSound(reader, baseUri)
  const season = settle(metadata, undefined, metadata.name ?? (await nameFromTokens(reader, metadata)), options)
  await options.beforePublishing?.(season)
  await assertResolves(reader, metadata)
  return { ...season, verified: true }
}

/**
 * Takes a season folder, a build or a published IPFS location to the settings that create its season. It builds and
 * uploads where needed, and shows that every token's JSON and media resolve. It prints only progress.
 */
export async function prepareSeason(source: string, options: PrepareOptions): Promise<PreparedSeason> {
  if (!existsSync(source) && looksLikeIpfsLocation(source)) return fromLocation(source, options)
  return withScratchFolder(tmpdir(), (scratch) => fromFolder(source, scratch, options))
}
