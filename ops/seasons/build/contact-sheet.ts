import { formatCount } from '../../../sdk/format.js'
import { type IdRange, setOf } from '../../../sdk/metadata/ids.js'
import type { Token } from '../folder/join.js'
import type { SeasonFolder } from '../folder/read.js'
import { mediaNames, tokenName } from './documents.js'

const STYLE = `
:root { color-scheme: light dark; font: 15px/1.45 system-ui, sans-serif }
body { max-width: 90rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
section { display: grid; grid-template-columns: repeat(auto-fill, minmax(11rem, 1fr)); gap: 1.5rem }
figure { margin: 0; content-visibility: auto; contain-intrinsic-size: auto 18rem }
img { width: 100%; aspect-ratio: 1; object-fit: contain; border-radius: .5rem; background: #8882 }
p, dl { margin: .25rem 0; white-space: pre-line }
dl { display: grid; grid-template-columns: auto auto; gap: 0 .75rem }
dd { margin: 0; text-align: right }
small, dt { opacity: .7 }`

function escapeHtml(value: unknown): string {
  return String(value ?? '').replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}

/** Markup in which every value is escaped. A list holds markup that already is. */
export function html(parts: TemplateStringsArray, ...values: unknown[]): string {
  return String.raw(
    { raw: parts },
    ...values.map((value) => (Array.isArray(value) ? value.join('') : escapeHtml(value))),
  )
}

function card(folder: SeasonFolder, token: Token): string {
  const { description, attributes } = token.fields
  const { image, animation } = mediaNames(folder, token)
  const traits = attributes.map(({ trait_type, value }) => html`<dt>${trait_type}</dt><dd>${value}</dd>`)
  const play = animation ? [html` · <a href="images/${animation}">animation</a>`] : []
  return html`<figure><img src="images/${image}" alt="" loading="lazy"><figcaption><b>${tokenName(folder, token)}</b><br>
<small>id ${token.id} · ${token.image.file}${play}</small><p>${description}</p><dl>${traits}</dl></figcaption></figure>
`
}

/** One page that shows every token's art beside its name, traits and set. It runs no script and calls no host. */
export function contactSheet(folder: SeasonFolder, baseUri: string): string {
  const groups = new Map<string, string[]>()
  for (const token of folder.tokens) {
    const set = setOf(folder.season, token.id)
    const title = set ? `Set: ${set.name} (ids ${set.from} to ${set.to}, one for each account)` : 'In no set'
    const cards = groups.get(title) ?? []
    cards.push(card(folder, token))
    groups.set(title, cards)
  }
  const { firstId, tokenCount, season } = folder
  return sheetPage({ name: season.name, description: season.description, firstId, tokenCount, baseUri }, groups)
}

/** The page around some groups of cards, which are markup already. */
export function sheetPage(
  season: IdRange & { name: string | undefined; description: string | undefined; baseUri: string },
  groups: ReadonlyMap<string, string[]>,
): string {
  const { name = 'Season', description, firstId, tokenCount, baseUri } = season
  const sections = [...groups].map(([title, cards]) => html`<h2>${title}</h2>\n<section>\n${cards}</section>\n`)
  return html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${name}: contact sheet</title>
<style>${[STYLE]}</style>
<h1>${name}</h1>
<p>${description}</p>
<p><small>${formatCount(tokenCount, 'token')} from id ${firstId} · ${baseUri}</small></p>
${sections}</html>
`
}
