import type { Findings } from '../../input/findings.js'
import type { Entry } from '../../input/folder.js'
import { readFolderName, readTraitName } from './names.js'

/** One of a layer's images. */
export interface Trait {
  value: string
  entry: Entry
  /** How often it is drawn, from above 0 to 1. A layer's shares add up to 1. */
  share: number
  /** Images are painted by rising `z`, and then in the order of their layers. It is 0 unless a name gives it. */
  z: number
}

/** `Blue#60` is a weight, against 1 for a file with none. `Blue__60%` is a percentage, and files with none share the rest. */
export function readTraits(folder: Entry, images: Entry[], findings: Findings): Trait[] {
  const named = images.map((entry) => ({ entry, ...readTraitName(entry, findings) }))
  const report = (file: string, message: string): void => void findings.problems.push({ file, message })
  const warn = (file: string, message: string): void => void findings.warnings.push({ file, message })
  for (const [index, { entry, value, weight }] of named.entries()) {
    const twin = named.slice(0, index).find((other) => other.value.toLowerCase() === value.toLowerCase())
    if (twin) report(entry.file, `names the same trait as ${twin.entry.file}.`)
    if (weight === 0) warn(entry.file, 'has the weight 0, and is left out.')
  }

  const given = named.reduce((sum, { weight = 0 }) => sum + weight, 0)
  const unweighted = named.filter(({ weight }) => weight === undefined).length
  const inPercent = named.some(({ isPercent }) => isPercent)
  if (inPercent && unweighted > 0 && given >= 100)
    report(folder.file, 'has percentages that leave nothing for the files with none.')
  if (inPercent && unweighted === 0 && Math.abs(given - 100) > 1)
    warn(folder.file, `has percentages that add up to ${given}. They are scaled to 100.`)
  for (const { entry, weight } of named.filter(({ weight, isPercent }) => inPercent && weight && !isPercent))
    warn(entry.file, `has a weight among percentages. It is read as ${weight}%.`)

  const fallback = inPercent && unweighted > 0 ? (100 - given) / unweighted : 1
  const total = given + unweighted * fallback
  if (total === 0 && images.length > 0) report(folder.file, 'has only weights of 0.')
  const { z: folderZ = 0 } = readFolderName(folder)
  return named
    .map(({ entry, value, weight = fallback, z = folderZ }) => ({ entry, value, share: weight / total, z }))
    .filter(({ share }) => share > 0)
}
