import { StoaError } from '../../../sdk/errors.js'
import { quote } from '../../../sdk/format.js'
import type { Problem } from '../../../sdk/problems.js'
import { Findings } from '../../input/findings.js'
import { type Entry, InputFolder } from '../../input/folder.js'
import { roleOf } from '../../input/media-types.js'
import { type Canvas, readCanvas } from './canvas.js'
import { labelFault, readFolderName } from './names.js'
import { stack } from './stack.js'
import { readTraits, type Trait } from './traits.js'

/** A folder of images, of which every token gets one. */
export interface Layer {
  name: string
  traits: Trait[]
}

/** Layers from the bottom up, all of one size. */
export interface Layers extends Canvas {
  layers: Layer[]
  warnings: Problem[]
}

function isImage({ name, isFolder }: Entry): boolean {
  return !isFolder && roleOf(name) === 'image'
}

/** The images that lie directly in a layer's folder. All else in it is named. */
function imagesOf(root: InputFolder, folder: Entry, findings: Findings): Entry[] {
  const entries = root.list(folder)
  const images = entries.filter(isImage)
  const subfolders = entries.filter((entry) => entry.isFolder && root.walk(entry).some(isImage))
  const others = entries.filter((entry) => !images.includes(entry) && !subfolders.includes(entry))
  const namesOf = (list: Entry[]): string => list.map(({ name }) => name).join(', ')
  const advice = 'Move them up, and give weights in their names, as Red#60.png.'
  const formats = 'a PNG, JPEG, GIF, WebP or SVG image'

  if (images.length === 0) {
    const none = others.length > 0 ? `has no images: none of ${namesOf(others)} is ${formats}.` : 'has no images.'
    const message = subfolders.length > 0 ? `has its images in subfolders (${namesOf(subfolders)}). ${advice}` : none
    findings.problems.push({ file: folder.file, message })
  }
  for (const { file } of subfolders)
    findings.warnings.push({ file, message: `is a subfolder, so its images are left out. ${advice}` })
  for (const { file } of others) findings.warnings.push({ file, message: `is not ${formats}, and is left out.` })
  return images
}

function nameFault(name: string, below: readonly Layer[]): string | undefined {
  const key = (text: string): string => text.toLowerCase().replace(/\s+/g, ' ')
  if (!name) return 'has no name for its trait. Name it as 1.Background.'
  if (below.some((layer) => key(layer.name) === key(name))) return `is a second layer named ${quote(name)}.`
  if (/#\s*[\d.,]+%?$|__\d+%$/.test(name))
    return 'has a weight, which only images take. For a layer that is sometimes absent, add a transparent None#60.png.'
  return labelFault(name)
}

/** Reads and checks a folder of layer folders. It throws with all problems together. */
export async function readLayers(path: string, order?: readonly string[]): Promise<Layers> {
  const findings = new Findings()
  const root = new InputFolder(path, findings)
  const top = root.list()
  const folders = top.filter(({ isFolder }) => isFolder)
  if (folders.length === 0) {
    throw new StoaError(`${path} has no layer folders.`, { hint: 'Give each layer a folder: 1.Background/Blue.png.' })
  }
  for (const { file } of top.filter(({ isFolder }) => !isFolder))
    findings.warnings.push({ file, message: "is in no layer's folder, and is left out." })

  const layers: Layer[] = []
  for (const folder of stack(folders, order, path, findings)) {
    const { name } = readFolderName(folder)
    const message = nameFault(name, layers)
    if (message) findings.problems.push({ file: folder.file, message })
    layers.push({ name, traits: readTraits(folder, imagesOf(root, folder, findings), findings) })
  }
  const canvas = await readCanvas(layers, findings)
  findings.settle(`The layers folder ${path}`)
  return { ...canvas, layers, warnings: findings.warnings }
}
