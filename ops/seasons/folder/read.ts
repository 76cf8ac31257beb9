import { basename, dirname } from 'node:path'
import { StoaError } from '../../../sdk/errors.js'
import { formatCount } from '../../../sdk/format.js'
import { describedKind } from '../../../sdk/metadata/description.js'
import { entryChecker, type IdRange, idsOf, setFaults } from '../../../sdk/metadata/ids.js'
import type { Problem } from '../../../sdk/problems.js'
import type { AllowlistEntry } from '../../../sdk/types.js'
import { collectAddressList } from '../../input/address-list.js'
import { checkMedia } from '../../input/check-media.js'
import { Findings } from '../../input/findings.js'
import { type Entry, InputFolder } from '../../input/folder.js'
import { roleOf } from '../../input/media-types.js'
import { readCollectionFile } from './collection-file.js'
import { FileIndex, stemKey } from './file-index.js'
import { joinTokens, type Tokens } from './join.js'
import { checkLevelImages, type LevelImages, takeLevelImages, warnOfLevels } from './level-images.js'
import { JSON_LIST, type SeasonFiles, scanSeasonFolder, tooManyFault } from './scan.js'
import { readSeasonFile, type SeasonFile } from './season-file.js'
import { readTokenJson } from './token-json.js'
import { readTokenTable } from './token-table.js'

/** A season folder in which nothing is wrong. */
export interface SeasonFolder extends Tokens {
  season: SeasonFile
  /** Empty unless the season is on chain. */
  levels: LevelImages
  logo: Entry | undefined
  banner: Entry | undefined
  allowlist: AllowlistEntry[] | undefined
  /** The extension to publish each media file with. */
  extensions: Map<Entry, string | undefined>
  warnings: Problem[]
}

const NAMES_SHOWN = 8
/** An entry's ids are minted in one call. */
const MOST_IDS_BY_DEFAULT = 100

/** Rows with no ids get every token, unless that is somebody's choice: in a set, or where tokens are one of a kind. */
async function readAllowlist(
  input: Entry,
  season: SeasonFile,
  range: IdRange,
  findings: Findings,
): Promise<AllowlistEntry[]> {
  const { sets = [] } = season
  const { kind } = describedKind(season)
  const getsAll = kind !== 'ERC721' && sets.length === 0 && range.tokenCount <= MOST_IDS_BY_DEFAULT
  const whenNoIds =
    kind === 'ERC721'
      ? 'Tokens that are one of a kind must be named in every row.'
      : `A season with sets, or with more than ${MOST_IDS_BY_DEFAULT} tokens, needs them in every row.`
  const options = getsAll ? { defaultIds: idsOf(range) } : { whenNoIds }
  const rows = await collectAddressList(input, options, findings)
  const faultOf = entryChecker({ ...range, sets, kind })
  for (const { row, ...entry } of rows) {
    const message = faultOf(entry)
    if (message) findings.problems.push({ file: input.file, row, message })
  }
  return rows.map(({ account, ids }) => ({ account, ids }))
}

function warnOfUnused(unused: readonly Entry[], folder: string, findings: Findings): void {
  const isTable = ({ name }: Entry): boolean => /\.(csv|tsv|xlsx?|ods|numbers)$/i.test(name)
  for (const { file } of unused.filter(isTable)) {
    findings.warnings.push({ file, message: 'is not read. A table of tokens must be named tokens.csv or tokens.xlsx.' })
  }
  const names = unused.filter((entry) => !isTable(entry)).map(({ file, isFolder }) => (isFolder ? `${file}/` : file))
  if (names.length === 0) return
  const more = names.length > NAMES_SHOWN ? ` and ${formatCount(names.length - NAMES_SHOWN, 'other')}` : ''
  findings.warnings.push({
    file: folder,
    message: `left out, as not art: ${names.slice(0, NAMES_SHOWN).join(', ')}${more}.`,
  })
}

/** What `collection.json` adds. Beside a `season.json` with a name it is a leftover, unless its image is there to be placed. */
function takeCollection(
  { collection, art, rest }: SeasonFiles,
  season: SeasonFile,
  findings: Findings,
): { settings: SeasonFile; used: Entry[] } | undefined {
  if (!collection) return undefined
  const images = new FileIndex([...art, ...rest].filter(({ name }) => roleOf(name) === 'image'))
  const taken = [season.image, season.banner].map((name) => name && images.find(name))
  const own = images.withStem(stemKey(collection.name)).filter((image) => art.includes(image) && !taken.includes(image))
  if (season.name && own.length === 0) return undefined
  return { settings: readCollectionFile(collection, season, images, findings), used: [collection, ...own] }
}

/** Reads and checks a season folder. It throws with all problems together. */
export async function readSeasonFolder(path: string, encoding?: string): Promise<SeasonFolder> {
  const findings = new Findings()
  const subject = `The season folder ${path}`
  const folder = new InputFolder(path, findings, encoding)
  const files = scanSeasonFolder(folder, findings)
  const { season: own, at } = readSeasonFile(files.settings, findings)
  const collection = takeCollection(files, own, findings)
  const season = { ...collection?.settings, ...own }

  const index = new FileIndex([...files.art, ...files.rest].filter(({ isFolder }) => !isFolder))
  const [logo, banner, allowlistFile] = (['image', 'banner', 'allowlist'] as const).map((field) => {
    const found = season[field] === undefined ? undefined : index.find(season[field])
    const isWrong = typeof found === 'object' && field !== 'allowlist' && roleOf(found.name) !== 'image'
    if (typeof found !== 'string' && !isWrong) return found
    findings.problems.push({ ...at(field), message: typeof found === 'string' ? found : 'must name an image.' })
    return undefined
  })

  const imageCount = files.art.filter(
    (entry) => roleOf(entry.name) === 'image' && entry !== logo && entry !== banner,
  ).length
  const tooMany = tooManyFault(imageCount, 'images') ?? tooManyFault(files.json.length, 'JSON files')
  if (tooMany) throw new StoaError(`${subject} ${tooMany}`)
  if (!files.art.some(({ name }) => roleOf(name) === 'image')) {
    findings.settle(subject)
    throw new StoaError(`${subject} has no images.`, {
      hint: 'Put PNG, JPEG, GIF, WebP or SVG files in it, or in its images/.',
    })
  }

  const isOnchain = season.storage === 'onchain'
  const extensions = new Map<Entry, string | undefined>()
  for (const entry of new Set([...files.art, logo, banner]))
    if (entry) extensions.set(entry, await checkMedia(entry, findings, { mayLoad: isOnchain }))
  const [json] = files.json
  const drafts = files.table
    ? await readTokenTable(files.table, findings)
    : json && readTokenJson(files.json, files.spareLists, findings)
  if ((files.table || json) && !drafts) findings.settle(subject)

  const folderOf = (entry: Entry | undefined): string =>
    `${entry?.file.includes('/') ? dirname(entry.file) : basename(folder.root)}/`
  const source =
    (files.table ?? (json && JSON_LIST.test(json.name) ? json : undefined))?.file ?? folderOf(json ?? files.art[0])
  const spare = [logo, banner, ...(collection?.used ?? [])]
  const { art, levels } = isOnchain
    ? takeLevelImages(files.art, spare, findings)
    : { art: files.art, levels: new Map() }
  const joined = joinTokens({ drafts, art, spare, source }, findings)
  checkLevelImages(levels, joined.tokens, findings)
  const ofLevels = isOnchain ? undefined : warnOfLevels(art, joined.tokens, findings)
  for (const { index, message } of setFaults(season.sets ?? [], joined))
    findings.problems.push({ ...at('sets', index), message })
  const allowlist = allowlistFile && (await readAllowlist(allowlistFile, season, joined, findings))

  warnOfUnused(
    files.rest.filter((entry) => ![...spare, allowlistFile].includes(entry)),
    path,
    findings,
  )
  findings.settle(subject, `Nothing was built. Fix these and run it again.${ofLevels ? `\n${ofLevels}` : ''}`)
  return { ...joined, season, levels, logo, banner, allowlist, extensions, warnings: findings.warnings }
}
