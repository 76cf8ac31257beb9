import sharp from 'sharp'
import { StoaError } from '../../../sdk/errors.js'
import { quote } from '../../../sdk/format.js'
import type { Problem } from '../../../sdk/problems.js'
import { checkMedia } from '../../input/check-media.js'
import { Findings } from '../../input/findings.js'
import { type Entry, InputFolder } from '../../input/folder.js'
import { roleOf, splitName } from '../../input/media-types.js'
import { clean, keyOf } from '../../input/text.js'

/** One of a layer's images. */
export interface Trait {
  value: string
  entry: Entry
  /** How often it is drawn, from above 0 to 1. A layer's shares add up to 1. */
  share: number
}

/** A folder of images, of which every token gets one. */
export interface Layer {
  name: string
  traits: Trait[]
}

/** Layers from the bottom up, all of one size. */
export interface Layers {
  layers: Layer[]
  width: number
  height: number
  warnings: Problem[]
}

const MAX_SIDE = 8192
const POSITION = /^\d+\s*[._ -][._ -]*(?=\S)/
const WEIGHT = /^(.*?)\s*(#|__)\s*(\d+(?:[.,]\d+)?)\s*(%?)$/s

function layerName({ name }: Entry): string {
  return clean(name).replace(POSITION, '')
}

/** Numbered folders give their own order. Others are in the order given, or else the background and then by name. */
function stack(folders: Entry[], order: readonly string[] | undefined, path: string, findings: Findings): Entry[] {
  if (order) {
    const chosen = order.flatMap((name) => {
      const folder = folders.find((entry) =>
        [entry.name, layerName(entry)].map(keyOf).includes(keyOf(name.normalize())),
      )
      if (!folder) findings.problems.push({ file: path, message: `has no layer ${quote(name)}, which --order names.` })
      return folder ?? []
    })
    for (const { file } of folders.filter((folder) => !chosen.includes(folder))) {
      findings.warnings.push({ file, message: 'is not in --order, and is left out.' })
    }
    return chosen
  }
  if (folders.length < 2 || folders.every(({ name }) => POSITION.test(name))) return folders
  const rank = (folder: Entry): number => (/^(background|bg)s?$/i.test(layerName(folder)) ? 0 : 1)
  const guessed = folders.toSorted((a, b) => rank(a) - rank(b))
  const names = guessed.map(layerName).join(', ')
  const message = `has folders with no number, so the layers are, from the bottom: ${names}. Give --order to change that.`
  findings.warnings.push({ file: path, message })
  return guessed
}

/** `Blue#60` is a weight, against 1 for a file with none. `Blue__60%` is a percentage, and files with none share the rest. */
function readTraits(folder: Entry, images: Entry[], findings: Findings): Trait[] {
  const named = images.map((entry) => {
    const { stem } = splitName(entry.name)
    const [, value = stem, mark, weight, percent] = WEIGHT.exec(stem) ?? []
    const isPercent = mark === '__' || percent === '%'
    return { entry, value: clean(value), weight: weight ? Number(weight.replace(',', '.')) : undefined, isPercent }
  })
  const report = (file: string, message: string): void => void findings.problems.push({ file, message })
  for (const [index, { entry, value }] of named.entries()) {
    const twin = named.slice(0, index).find((other) => other.value.toLowerCase() === value.toLowerCase())
    if (twin) report(entry.file, `names the same trait as ${twin.entry.file}.`)
    if (!value || /#|__.*%$/.test(value)) report(entry.file, 'must be named as Blue.png, Blue#60.png or Blue__60%.png.')
  }

  const given = named.reduce((sum, { weight = 0 }) => sum + weight, 0)
  const unweighted = named.filter(({ weight }) => weight === undefined).length
  const inPercent = named.some(({ isPercent }) => isPercent)
  if (inPercent && unweighted > 0 && given >= 100)
    report(folder.file, 'has percentages that leave nothing for the files with none.')
  if (inPercent && unweighted === 0 && Math.abs(given - 100) > 1) {
    findings.warnings.push({
      file: folder.file,
      message: `has percentages that add up to ${given}. They are scaled to 100.`,
    })
  }
  const fallback = inPercent && unweighted > 0 ? (100 - given) / unweighted : 1
  const total = given + unweighted * fallback
  if (total === 0) report(folder.file, images.length === 0 ? 'has no images.' : 'has only weights of 0.')
  return named
    .map(({ entry, value, weight = fallback }) => ({ entry, value, share: weight / total }))
    .filter(({ share }) => share > 0)
}

/** The size that most of the images have. Any other size is a problem. */
async function commonSize(entries: Entry[], findings: Findings): Promise<[number, number]> {
  const bySize = new Map<string, Entry[]>()
  for (const entry of entries) {
    if (!(await checkMedia(entry, findings))) continue
    try {
      const { width, height } = (await sharp(entry.path).metadata()).autoOrient
      const size = `${width} × ${height}`
      if (Math.max(width, height) <= MAX_SIDE) bySize.set(size, [...(bySize.get(size) ?? []), entry])
      else findings.problems.push({ file: entry.file, message: `is ${size}, past the limit of ${MAX_SIDE} a side.` })
    } catch {
      findings.problems.push({ file: entry.file, message: 'is damaged. Export it again.' })
    }
  }
  const [[common = ''] = [], ...others] = [...bySize].sort(([, a], [, b]) => b.length - a.length)
  for (const [size, odd] of others) {
    findings.problems.push(
      ...odd.map(({ file }) => ({ file, message: `is ${size}, but the other layers are ${common}.` })),
    )
  }
  return common.split(' × ').map(Number) as [number, number]
}

/** Reads and checks a folder of layer folders. It throws with all problems together. */
export async function readLayers(path: string, order?: readonly string[]): Promise<Layers> {
  const findings = new Findings()
  const root = new InputFolder(path, findings)
  const folders = root.list().filter(({ isFolder }) => isFolder)
  if (folders.length === 0) {
    throw new StoaError(`${path} has no layer folders.`, { hint: 'Give each layer a folder: 1.Background/Blue.png.' })
  }

  const layers: Layer[] = []
  for (const folder of stack(folders, order, path, findings)) {
    const entries = root.list(folder)
    const images = entries.filter(({ name, isFolder }) => !isFolder && roleOf(name) === 'image')
    for (const { file } of entries.filter((entry) => !images.includes(entry))) {
      findings.warnings.push({ file, message: 'is not an image, and is left out.' })
    }
    const name = layerName(folder)
    if (layers.some((layer) => layer.name === name))
      findings.problems.push({ file: folder.file, message: `is a second layer named ${quote(name)}.` })
    layers.push({ name, traits: readTraits(folder, images, findings) })
  }
  const [width, height] = await commonSize(
    layers.flatMap(({ traits }) => traits.map(({ entry }) => entry)),
    findings,
  )
  findings.settle(`The layers folder ${path}`)
  return { layers, width, height, warnings: findings.warnings }
}
