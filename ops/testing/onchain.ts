import { packContent } from '../../sdk/modules/onchain/pack.js'
import { uploadContent } from '../../sdk/modules/onchain/publish.js'
import { createSeason } from '../../sdk/seasons/create-season.js'
import { getCurrentSeason } from '../../sdk/seasons/get-seasons.js'
import { seasonSettings } from './chain.js'

/** The colour of each token of {@link addOnchainSeason}, from each level on. */
export const levelColours = { 1: '#ff0000', 3: '#00ff00', 7: '#0000ff' }

/** An SVG of one colour, with any more markup in it. */
export function square(colour, more = '') {
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8"><rect width="8" height="8" fill="${colour}"/>${more}</svg>`
}

/** A text as an image for `packContent`. */
export function svgImage(text, level = 1) {
  return { level, file: `${level}.svg`, type: 'image/svg+xml', bytes: new TextEncoder().encode(text) }
}

/** Creates a season on chain as account 0, and returns it. Its tokens are named `Lotus 2 at level 3`, and so on. */
export async function addOnchainSeason({ client, diamond }, given = {}) {
  const settings = seasonSettings({ tokenCount: 3, ...given })
  const { name, symbol, firstId, tokenCount, sets } = settings
  const images = Object.entries(levelColours).map(([level, colour]) => svgImage(square(colour), Number(level)))
  const content = packContent({
    firstId,
    tokens: Array.from({ length: tokenCount }, (_, index) => ({
      json: { name: `Lotus ${firstId + index} at level {{level}}` },
      images,
    })),
    collection: { json: { name, symbol } },
    description: { name, symbol, firstId, tokenCount, sets: sets?.map((set, i) => ({ name: `Set ${i + 1}`, ...set })) },
  })
  await uploadContent(client, { diamond, content })
  await createSeason(client, { diamond, settings: { ...settings, baseUri: content.baseUri } })
  return getCurrentSeason(client, { diamond })
}
