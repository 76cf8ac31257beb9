import { ERC721_VERSION, SEASON_VERSION, type SeasonDescription } from '../../../sdk/metadata/description.js'
import { tokenFile } from '../../../sdk/metadata/ids.js'
import type { TokenMetadata } from '../../../sdk/metadata/token.js'
import type { Entry } from '../../input/folder.js'
import { splitName } from '../../input/media-types.js'
import type { Token } from '../folder/join.js'
import { idInName } from '../folder/number-images.js'
import type { SeasonFolder } from '../folder/read.js'

// What is published depends on the folder's content alone: not on its name, the time or the machine.

/** The names that a token's files have in the published images folder. */
export function mediaNames(
  { extensions }: SeasonFolder,
  { id, image, animation }: Token,
): { image: string; animation?: string } {
  const name = `${id}.${extensions.get(image)}`
  if (typeof animation !== 'object') return { image: name }
  const extension = extensions.get(animation)
  return {
    image: name,
    animation: extension === extensions.get(image) ? `${id}-animation.${extension}` : `${id}.${extension}`,
  }
}

function collectionMedia(folder: SeasonFolder, role: 'logo' | 'banner'): string | undefined {
  const entry = folder[role]
  return entry && `${role}.${folder.extensions.get(entry)}`
}

/** The published images folder: each name, with the file that it is a copy of. */
export function imagesFolder(folder: SeasonFolder): Map<string, Entry> {
  const files = new Map<string, Entry>()
  const add = (name: string | undefined, entry: Entry | string | undefined): void => {
    if (name && typeof entry === 'object') files.set(name, entry)
  }
  for (const token of folder.tokens) {
    const names = mediaNames(folder, token)
    add(names.image, token.image)
    add(names.animation, token.animation)
  }
  for (const role of ['logo', 'banner'] as const) add(collectionMedia(folder, role), folder[role])
  return files
}

/** A token's own name, else its image's, else the season's with its number. */
export function tokenName({ season, inOrder }: SeasonFolder, { id, image, fields }: Token): string {
  const isNamed = inOrder || idInName(image) === undefined
  return fields.name ?? (isNamed ? splitName(image.name).stem : `${season.name ?? 'Token'} #${id}`)
}

/** A token's JSON. */
export function tokenJson(folder: SeasonFolder, token: Token, imagesUri: string): TokenMetadata {
  const { fields, animation, extras } = token
  const names = mediaNames(folder, token)
  return {
    name: tokenName(folder, token),
    description: fields.description ?? folder.season.description,
    image: `${imagesUri}${names.image}`,
    animation_url: typeof animation === 'object' ? `${imagesUri}${names.animation}` : animation,
    external_url: fields.external_url,
    background_color: fields.background_color,
    attributes: fields.attributes,
    ...extras,
  }
}

/** ERC-7572's JSON, which `contractURI()` points to. */
export function collectionJson(folder: SeasonFolder, imagesUri: string): Record<string, string | undefined> {
  const { name, symbol, description, website } = folder.season
  const [first] = folder.tokens
  const logo = collectionMedia(folder, 'logo') ?? (first && mediaNames(folder, first).image)
  const banner = collectionMedia(folder, 'banner')
  const image = `${imagesUri}${logo}`
  return { name, symbol, description, image, banner_image: banner && `${imagesUri}${banner}`, external_link: website }
}

/** The published `season.json`. */
export function seasonJson(
  { season, firstId, tokenCount }: SeasonFolder,
  allowlistRoot?: `0x${string}`,
): SeasonDescription {
  const { name, symbol, description, rule, signer, opens, closes, transferable = true, royalty } = season
  const sets = (season.sets ?? []).toSorted((a, b) => a.from - b.from)
  const minting = { rule, signer, allowlistRoot, opens, closes, transferable, royalty }
  const form = season.kind === 'erc721' && { kind: season.kind, editions: season.editions ?? false }
  const version = form ? ERC721_VERSION : SEASON_VERSION
  return { version, name, symbol, description, ...form, firstId, tokenCount, sets, ...minting }
}

/** The published metadata folder: each name, with its JSON. */
export function* metadataFolder(
  folder: SeasonFolder,
  imagesCid: string,
  allowlistRoot?: `0x${string}`,
): Generator<[name: string, json: unknown]> {
  const imagesUri = `ipfs://${imagesCid}/`
  for (const token of folder.tokens) yield [tokenFile(token.id), tokenJson(folder, token, imagesUri)]
  yield ['collection.json', collectionJson(folder, imagesUri)]
  yield ['season.json', seasonJson(folder, allowlistRoot)]
}
