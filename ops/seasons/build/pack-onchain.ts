import { readFileSync, statSync } from 'node:fs'
import type { Hex } from 'viem'
import { quote } from '../../../sdk/format.js'
import {
  type Artwork,
  imageFault,
  imagePieces,
  imageProblems,
  type OnchainImage,
} from '../../../sdk/modules/onchain/artwork.js'
import type { Content } from '../../../sdk/modules/onchain/content-writer.js'
import { LEVEL_MARK } from '../../../sdk/modules/onchain/format.js'
import { packContent } from '../../../sdk/modules/onchain/pack.js'
import { Findings } from '../../input/findings.js'
import type { Entry } from '../../input/folder.js'
import { MEDIA_TYPES } from '../../input/media-types.js'
import { outsideLoads } from '../../input/svg-loads.js'
import { unicodeEncoding } from '../../input/text.js'
import type { Token } from '../folder/join.js'
import type { SeasonFolder } from '../folder/read.js'
import { collectionJson, seasonJson, tokenJson } from './documents.js'

function nearMarks(text: string): string[] {
  const marks = new Set(text.match(/\{\{\s*levels?\s*\}\}|(?<!\{)\{level\}/gi))
  marks.delete(LEVEL_MARK)
  return [...marks].map((mark) => `has ${quote(mark)}, which stays as it is. Only ${LEVEL_MARK} becomes the level.`)
}

function checkSvg(image: OnchainImage, findings: Findings): void {
  const { file, bytes } = image
  const text = new TextDecoder(unicodeEncoding(bytes)).decode(bytes)
  if (text.includes(LEVEL_MARK) && imagePieces(image).length === 1) {
    findings.problems.push({ file, message: `has ${LEVEL_MARK}, which is filled in only in UTF-8. Save it as that.` })
  }
  for (const message of nearMarks(text)) findings.warnings.push({ file, message })
  for (const link of outsideLoads(text)) {
    const message = `loads ${quote(link)} from outside. Wallets will not load it, and it is not on chain. Embed it.`
    findings.warnings.push({ file, message })
  }
}

/** Gives each file's image, which it reads and checks once. One that is refused is left empty. */
function imageReader({ extensions }: SeasonFolder, findings: Findings): (entry: Entry) => OnchainImage {
  const images = new Map<Entry, OnchainImage>()
  return (entry) => {
    const known = images.get(entry)
    if (known) return known
    const { file, path } = entry
    const type = MEDIA_TYPES.get(extensions.get(entry) ?? '')?.mime ?? ''
    const message = imageFault(type, statSync(path).size)
    const image = { file, type, bytes: message ? new Uint8Array() : readFileSync(path) }
    findings.problems.push(...(message ? [{ file, message }] : imageProblems(image)))
    if (type === 'image/svg+xml') checkSvg(image, findings)
    images.set(entry, image)
    return image
  }
}

function checkAnimation({ animation, at }: Token, findings: Findings): void {
  if (typeof animation === 'object') {
    findings.problems.push({ file: animation.file, message: 'is an animation. On chain, a token has only its image.' })
  } else if (animation) {
    findings.warnings.push({ ...at('animation_url'), message: 'is on IPFS, so it lasts only while it is pinned.' })
  }
}

function grows({ json, images }: Artwork): boolean {
  return (
    images.length > 1 ||
    images.some((image) => imagePieces(image).length > 1) ||
    JSON.stringify(json).includes(LEVEL_MARK)
  )
}

/** A folder's content, and whether a level changes any picture or text. Its warnings are added to the folder's. */
export function packOnchain(folder: SeasonFolder, allowlistRoot?: Hex): { content: Content; hasLevels: boolean } {
  const findings = new Findings()
  const imageOf = imageReader(folder, findings)
  const tokens = folder.tokens.map((token): Artwork => {
    checkAnimation(token, findings)
    const later = [...(folder.levels.get(token.image) ?? [])].sort(([a], [b]) => a - b)
    const images = [[1, token.image] as const, ...later].map(([level, entry]) => ({ level, ...imageOf(entry) }))
    const json = { ...tokenJson(folder, token, '') }
    for (const [field, value] of Object.entries(json)) {
      for (const message of nearMarks(JSON.stringify(value) ?? ''))
        findings.warnings.push({ ...token.at(field), message })
    }
    return { json, images }
  })
  const [logo, banner] = [folder.logo, folder.banner].map((entry) => entry && imageOf(entry))
  findings.settle('The season folder', 'Nothing was built. Fix these, or keep the season on IPFS.')
  folder.warnings.push(...findings.warnings)

  // `season update` gives the chain's empty symbol, which must not make the same folder another content.
  const described = { ...folder, season: { ...folder.season, symbol: folder.season.symbol || undefined } }
  const collection = { json: collectionJson(described, ''), logo, banner }
  const description = seasonJson(described, allowlistRoot)
  return {
    content: packContent({ firstId: folder.firstId, tokens, collection, description }),
    hasLevels: tokens.some(grows),
  }
}
