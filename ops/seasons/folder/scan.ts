import { formatNumber } from '../../../sdk/format.js'
import { MAX_TOKENS } from '../../../sdk/limits.js'
import type { Findings } from '../../input/findings.js'
import type { Entry, InputFolder } from '../../input/folder.js'
import { roleOf, splitName } from '../../input/media-types.js'
import { parseId } from '../../input/text.js'

/** A season folder's files, by the part that each plays. */
export interface SeasonFiles {
  settings: Entry | undefined
  table: Entry | undefined
  /** JSON that another tool wrote: a file a token, or one list of them all. */
  json: Entry[]
  /** Lists of tokens that give way to `json`. */
  spareLists: Entry[]
  /** Another tool's description of the collection. */
  collection: Entry | undefined
  /** Images, video and audio that must each belong to a token. */
  art: Entry[]
  /** Everything else. `season.json` may name some of it. */
  rest: Entry[]
}

const IMAGE_FOLDER = /^images?$/i
const ANIMATION_FOLDER = /^(animations?|videos?|audio|media)$/i
const JSON_FOLDER = /^(metadata|json)$/i
const TABLE = /^tokens\.(csv|tsv|txt|xlsx?)$/i
const MEANT_AS_SETTINGS = /^seasons?( ?\(\d+\)| copy)?\.(json[c5]?|json\.\w+|txt)$/i
/** The names of a file that holds every token. */
export const JSON_LIST = /^(_?metadata|tokens)\.json$/i
const COLLECTION = /^(collection|contract)\.json$/i
const NOT_A_TOKEN = /^(collection|contract|season|_?metadata|tokens)\.json$/i
const UNSUPPORTED_IMAGE = /\.(bmp|tiff?|hei[cf]|avif|jxl)$/i

function atMostOne(entries: readonly Entry[], findings: Findings): Entry | undefined {
  const [first, ...others] = entries
  for (const { file } of others) {
    findings.problems.push({ file, message: `and ${first?.file} cannot both be used. Keep one.` })
  }
  return first
}

/** Sorts out what a season folder holds. */
export function scanSeasonFolder(folder: InputFolder, findings: Findings): SeasonFiles {
  const top = folder.list()
  const loose = top.filter(({ isFolder }) => !isFolder)
  const foldersLike = (pattern: RegExp): Entry[] => top.filter(({ isFolder, name }) => isFolder && pattern.test(name))
  const filesIn = (folders: Entry[]): Entry[] =>
    folders.flatMap((parent) => folder.walk(parent)).filter(({ isFolder }) => !isFolder)

  const imageFolders = foldersLike(IMAGE_FOLDER)
  const [animationFolders, jsonFolders] = [foldersLike(ANIMATION_FOLDER), foldersLike(JSON_FOLDER)]
  const amongArt = [...(imageFolders.length > 0 ? filesIn(imageFolders) : loose), ...filesIn(animationFolders)]
  const amongJson = filesIn(jsonFolders)

  const art = amongArt.filter(({ name }) => roleOf(name))
  for (const { name, file } of amongArt) {
    if (!UNSUPPORTED_IMAGE.test(name)) continue
    findings.problems.push({
      file,
      message: 'is in a format that wallets do not show. Use PNG, JPEG, GIF, WebP or SVG.',
    })
  }

  const stems = new Set(art.map(({ name }) => splitName(name).stem.toLowerCase()))
  const isTokenJson = ({ name }: Entry, isApart: boolean): boolean => {
    const { stem, extension } = splitName(name)
    const isNumbered = parseId(stem) !== undefined
    if (extension !== 'json') return isApart && extension === '' && isNumbered
    return !NOT_A_TOKEN.test(name) && (isApart || isNumbered || stems.has(stem.toLowerCase()))
  }
  const single = [
    ...amongJson.filter((entry) => isTokenJson(entry, true)),
    ...amongArt.filter((entry) => isTokenJson(entry, false)),
  ]
  const tables = loose.filter(({ name }) => TABLE.test(name))
  const lists = [...amongJson, ...loose].filter(
    ({ name }) => JSON_LIST.test(name) && !(tables.length > 0 && /^tokens/i.test(name)),
  )
  const json = single.length > 0 ? single : lists.slice(0, 1)

  const settings = atMostOne(
    loose.filter(({ name }) => /^season\.json$/i.test(name)),
    findings,
  )
  // Without its settings the season would be created all the same, and its sets can never be added.
  for (const { file } of settings ? [] : loose.filter(({ name }) => MEANT_AS_SETTINGS.test(name))) {
    findings.problems.push({ file, message: "is not read. A season's settings must be named season.json." })
  }
  atMostOne([...tables, ...json.slice(0, 1)], findings)

  const used = new Set([
    ...art,
    ...single,
    ...lists,
    ...tables,
    settings,
    ...imageFolders,
    ...animationFolders,
    ...jsonFolders,
  ])
  const rest = [...new Set([...top, ...amongArt, ...amongJson])].filter((entry) => !used.has(entry))
  const collection = rest.find(({ name, isFolder }) => !isFolder && COLLECTION.test(name))
  const spareLists = lists.filter((list) => !json.includes(list))
  return { settings, table: tables[0], json: tables[0] ? [] : json, spareLists, collection, art, rest }
}

/** The refusal for a count of images or rows past the limit, or nothing. */
export function tooManyFault(count: number, noun: string): string | undefined {
  if (count <= MAX_TOKENS) return undefined
  return `has ${formatNumber(count)} ${noun}, past the limit of ${formatNumber(MAX_TOKENS)} tokens a season.`
}
