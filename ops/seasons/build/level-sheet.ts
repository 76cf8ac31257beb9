// The preview of a season on chain. It is made from the content alone, so it shows what the hash commits to.
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { parseDataUri } from '../../../sdk/metadata/data-uri.js'
import { idsOf, setOf } from '../../../sdk/metadata/ids.js'
import { inspectMetadata } from '../../../sdk/metadata/inspect.js'
import { readTokenMetadata, type TokenMetadata } from '../../../sdk/metadata/token.js'
import type { Content } from '../../../sdk/modules/onchain/content-writer.js'
import { levelUri } from '../../../sdk/modules/onchain/location.js'
import { contentReader, imageLevels, ownChunks } from '../../../sdk/modules/onchain/reader.js'
import { CONTACT_SHEET } from './build-record.js'
import { html, sheetPage } from './contact-sheet.js'

/** Writes each distinct image once, and gives its name. */
function imageWriter(out: string): (link: string, stem: string) => string {
  const names = new Map<string, string>()
  mkdirSync(join(out, 'images'), { recursive: true })
  return (link, stem) => {
    const known = names.get(link)
    if (known) return known
    const { type = '', bytes = '' } = parseDataUri(link) ?? {}
    const name = `images/${stem}.${/^image\/(\w+)/.exec(type)?.[1]}`
    writeFileSync(join(out, name), bytes)
    names.set(link, name)
    return name
  }
}

function card({ name, description, attributes }: TokenMetadata, image: string, caption: string): string {
  const traits = attributes.map(({ trait_type, value }) => html`<dt>${trait_type}</dt><dd>${value}</dd>`)
  return html`<figure><img src="${image}" alt="" loading="lazy"><figcaption><b>${name}</b><br>
<small>${caption}</small><p>${description}</p><dl>${traits}</dl></figcaption></figure>
`
}

function levelWords(level: number, next: number | undefined): string {
  if (next === undefined) return `from level ${level}`
  return next === level + 1 ? `level ${level}` : `levels ${level} to ${next - 1}`
}

/** Writes a page with each token at each level that gives it another image. Returns the page's path. */
export async function writeLevelSheet(content: Content, out: string): Promise<string> {
  const { baseUri } = content
  const chunks = ownChunks(content)
  const reader = contentReader(chunks)
  const season = await inspectMetadata(reader, baseUri)
  const writeImage = imageWriter(out)
  const groups = new Map<string, string[]>()
  for (const id of idsOf(season)) {
    const levels = await imageLevels(chunks, baseUri, id)
    const set = setOf(season, id)
    const inSet = set ? `, in the set ${set.name}` : ''
    const title = levels.length > 1 ? `Token ${id}${inSet}` : `Tokens with one image${inSet}`
    const cards = groups.get(title) ?? []
    for (const [index, level] of levels.entries()) {
      const token = await readTokenMetadata(reader, levelUri(baseUri, id, level))
      const image = writeImage(token.image ?? '', `${id}@${level}`)
      cards.push(card(token, image, `id ${id} · ${levelWords(level, levels[index + 1])}`))
    }
    groups.set(title, cards)
    // Lets Ctrl-C through.
    if (id % 64 === 0) await setImmediate()
  }
  const path = join(out, CONTACT_SHEET)
  writeFileSync(path, sheetPage(season, groups))
  return path
}
