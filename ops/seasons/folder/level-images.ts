// In a season on chain, `2@3.svg` is the image of `2.svg`'s token from level 3 on.
import { posix } from 'node:path'
import { formatNumber, quote } from '../../../sdk/format.js'
import { LEVEL_MARK, MAX_LEVEL } from '../../../sdk/modules/onchain/format.js'
import { formatProblem } from '../../../sdk/problems.js'
import { Findings } from '../../input/findings.js'
import type { Entry } from '../../input/folder.js'
import { roleOf, splitName } from '../../input/media-types.js'
import { stemKey } from './file-index.js'
import type { Token } from './join.js'

/** The images that follow each first one, by level. */
export type LevelImages = Map<Entry, Map<number, Entry>>

const keyOf = ({ file }: Entry, name: string): string => `${posix.dirname(file)}/${stemKey(name)}`

function nameParts({ name }: Entry): { base: string; level: number } | undefined {
  const [, base, level] = /^(.+?)\s*@\s*(\d+)$/s.exec(splitName(name).stem.normalize('NFKC')) ?? []
  return base === undefined || roleOf(name) !== 'image' ? undefined : { base, level: Number(level) }
}

/** Takes the later images out of a folder's art. `spare` are images with another use, whatever their names. */
export function takeLevelImages(
  art: readonly Entry[],
  spare: readonly (Entry | undefined)[],
  findings: Findings,
): { art: Entry[]; levels: LevelImages } {
  const later = new Map(art.map((entry) => [entry, spare.includes(entry) ? undefined : nameParts(entry)]))
  const rest = art.filter((entry) => !later.get(entry))
  const firsts = new Map<string, Entry[]>()
  for (const entry of rest.filter(({ name }) => roleOf(name) === 'image')) {
    const key = keyOf(entry, entry.name.normalize('NFKC'))
    firsts.set(key, [...(firsts.get(key) ?? []), entry])
  }

  const levels: LevelImages = new Map()
  function place(entry: Entry, base: string, level: number): string | undefined {
    const [first, second] = firsts.get(keyOf(entry, `${base}.x`)) ?? []
    if (level < 2) return `is named for level ${level}. A token starts at level 1, whose image has no @ in its name.`
    if (level > MAX_LEVEL) return `is named for a level above the highest, ${formatNumber(MAX_LEVEL)}.`
    if (!first) return `is for level ${level} of ${quote(base)}, and no image beside it has that name.`
    if (second) return `could follow ${first.file} or ${second.file}.`
    const images = levels.get(first) ?? new Map<number, Entry>()
    if (images.has(level)) return `and ${images.get(level)?.file} are both for level ${level}. Keep one.`
    levels.set(first, images.set(level, entry))
    return undefined
  }
  for (const [entry, parts] of later) {
    const message = parts && place(entry, parts.base, parts.level)
    if (message) findings.problems.push({ file: entry.file, message })
  }
  return { art: rest, levels }
}

/** Refuses later images whose first is no token's, such as the logo. */
export function checkLevelImages(levels: LevelImages, tokens: readonly { image: Entry }[], findings: Findings): void {
  const used = new Set(tokens.map(({ image }) => image))
  for (const [first, images] of levels) {
    if (used.has(first)) continue
    const message = `follows ${first.file}, which is no token's image.`
    findings.problems.push(...[...images.values()].map(({ file }) => ({ file, message })))
  }
}

/** In a season for IPFS, warns of the first sign that it was meant to have levels. Gives the warning. */
export function warnOfLevels(art: readonly Entry[], tokens: readonly Token[], findings: Findings): string | undefined {
  const [images] = takeLevelImages(art, [], new Findings()).levels.values()
  const [image] = images?.values() ?? []
  const token = tokens.find(({ fields }) => JSON.stringify(fields).includes(LEVEL_MARK))
  const place = image ? { file: image.file } : token && { ...token.at('id'), column: undefined }
  if (!place) return undefined
  const sign = image ? 'is named as for a level' : `has ${LEVEL_MARK}`
  const message = `${sign}, which counts only with "storage": "onchain" in season.json.`
  findings.warnings.push({ ...place, message })
  return formatProblem({ ...place, message })
}
