// Turns JSON and images into templates. All escaping is done here, so the contracts only join bytes.
import { stringToBytes } from 'viem'
import { formatNumber } from '../../format.js'
import type { TokenAttribute } from '../../metadata/token.js'
import { ProblemsError } from '../../problems.js'
import {
  type Artwork,
  artworkProblems,
  imagePieces,
  imageProblems,
  isLevelTrait,
  MAX_IMAGE_BYTES,
  type OnchainImage,
  splitAtMarks,
  textProblems,
} from './artwork.js'
import { type Content, ContentWriter } from './content-writer.js'
import { DOCUMENT, type Entry, FORMAT, LEVEL_MARK, PART } from './format.js'

/** Everything that a season keeps on chain. */
export interface OnchainSeason {
  firstId: 0 | 1
  /** In the order of their ids. */
  tokens: readonly Artwork[]
  /** What `contractURI` gives. The logo is the first token's image, unless another is given. */
  collection: { json: Record<string, unknown>; logo?: OnchainImage | undefined; banner?: OnchainImage | undefined }
  /** Its `season.json`, where programs find the names of its sets. */
  description: unknown
}

const LEVEL_TRAIT = { trait_type: 'Level', value: LEVEL_MARK }

/** A trait "Level" whose value is the mark alone is a number. */
function traitTemplate(trait: TokenAttribute): string {
  if (!isLevelTrait(trait) || trait.value !== LEVEL_MARK) return JSON.stringify(trait)
  return JSON.stringify({ ...trait, display_type: trait.display_type ?? 'number' }).replace(
    `"${LEVEL_MARK}"`,
    LEVEL_MARK,
  )
}

function parts(writer: ContentWriter, pieces: Uint8Array[]): Entry[] {
  const level = { number: PART.level, offset: 0, length: 0 }
  return pieces.flatMap((piece, index) => [...(index > 0 ? [level] : []), writer.bytes(PART.text, piece)])
}

/** JSON never has two opening braces in a row outside a string, so every mark is one that its author wrote. */
function text(writer: ContentWriter, template: string): Entry[] {
  return parts(writer, splitAtMarks(stringToBytes(template)))
}

/** `"name":"Lotus",` and so on. A long field gets a span of its own, since tokens often share their description. */
function fields(writer: ContentWriter, json: Record<string, unknown>): Entry[] {
  const templates = ['{']
  for (const [key, value] of Object.entries(json)) {
    // As in any JSON, a value that has no text is left out.
    const written: string | undefined = JSON.stringify(value)
    if (written === undefined) continue
    const field = `${JSON.stringify(key)}:${written},`
    if (key === 'description') templates.push(field, '')
    else templates.push(`${templates.pop()}${field}`)
  }
  return templates.filter(Boolean).flatMap((template) => text(writer, template))
}

/** A field whose closing quote is left to the caller. */
function image(writer: ContentWriter, key: string, picture: OnchainImage): Entry[] {
  const start = text(writer, `"${key}":"data:${picture.type};base64,`)
  return [...start, writer.list(PART.base64, parts(writer, imagePieces(picture)))]
}

function tokenDocument(writer: ContentWriter, { json, images }: Artwork): Entry {
  const { attributes = [], image: _, ...others } = json
  const traits = (attributes.some(isLevelTrait) ? attributes : [...attributes, LEVEL_TRAIT]).map(traitTemplate)
  const [start, end] = [fields(writer, others), text(writer, `","attributes":[${traits.join(',')}]}`)]
  const stages = images.map((each) => writer.list(each.level, [...start, ...image(writer, 'image', each), ...end]))
  return writer.list(0, stages)
}

function collectionDocument(writer: ContentWriter, json: object, logo: OnchainImage, banner?: OnchainImage): Entry {
  const start = fields(writer, { ...json, image: undefined, banner_image: undefined })
  const second = banner ? [...text(writer, '",'), ...image(writer, 'banner_image', banner)] : []
  return writer.list(0, [writer.list(1, [...start, ...image(writer, 'image', logo), ...second, ...text(writer, '"}')])])
}

/** Packs a season for the chain, each distinct image once. It refuses what is past a limit, and names the file. */
export function packContent({ firstId, tokens, collection, description }: OnchainSeason): Content {
  const { json, logo = tokens[0]?.images[0], banner } = collection
  const problems = [
    ...tokens.flatMap((token, index) => artworkProblems(token, firstId + index)),
    ...textProblems('The collection', json),
    ...[collection.logo, banner].flatMap((each) => (each ? imageProblems(each) : [])),
  ]
  if (tokens.length === 0) problems.push({ file: 'The season', message: 'has no tokens.' })
  if (problems.length === 0 && logo && banner && logo.bytes.length + banner.bytes.length > MAX_IMAGE_BYTES) {
    const message = `and the logo, ${logo.file}, are together over the limit of ${formatNumber(MAX_IMAGE_BYTES)} bytes.`
    problems.push({ file: banner.file, message })
  }
  if (problems.length > 0 || !logo) throw new ProblemsError('The season', problems)

  const writer = new ContentWriter(DOCUMENT.firstToken + tokens.length)
  // Tokens first: a change to the season's settings then leaves most chunks as they were.
  const documents = tokens.map((token) => tokenDocument(writer, token))
  const verbatim = writer.bytes(PART.text, stringToBytes(JSON.stringify(description)))
  return writer.finish([
    { number: FORMAT, offset: firstId, length: tokens.length },
    collectionDocument(writer, json, logo, banner),
    writer.list(0, [writer.list(1, [verbatim])]),
    ...documents,
  ])
}
