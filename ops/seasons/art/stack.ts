import { quote } from '../../../sdk/format.js'
import type { Findings } from '../../input/findings.js'
import type { Entry } from '../../input/folder.js'
import { keyOf } from '../../input/text.js'
import { readFolderName } from './names.js'

function nameOf(folder: Entry): string {
  return readFolderName(folder).name
}

function asOrdered(folders: Entry[], order: readonly string[], path: string, findings: Findings): Entry[] {
  const chosen = order.flatMap((name) => {
    const key = keyOf(name.normalize())
    const found = folders.filter((entry) => [entry.name, nameOf(entry)].map(keyOf).includes(key))
    const folder = found.find((entry) => entry.name === name.trim()) ?? found[0]
    if (!folder) findings.problems.push({ file: path, message: `has no layer ${quote(name)}, which --order names.` })
    return folder ?? []
  })
  for (const { file } of folders.filter((folder) => !chosen.includes(folder))) {
    findings.warnings.push({ file, message: 'is not in --order, and is left out.' })
  }
  return chosen
}

/** Numbered folders give their own order. Others are in the order given, or else the background and then by name. */
export function stack(
  folders: Entry[],
  order: readonly string[] | undefined,
  path: string,
  findings: Findings,
): Entry[] {
  if (order) return asOrdered(folders, order, path, findings)
  const names = folders.map(readFolderName)
  const isNumbered = folders.length < 2 || names.every(({ position, z }) => position !== undefined || z)
  const rank = (folder: Entry): number => (isNumbered || /^(background|bg)s?$/i.test(nameOf(folder)) ? 0 : 1)
  const stacked = folders.toSorted((a, b) => rank(a) - rank(b))
  const places = new Set(names.map(({ position, z = 0 }) => `${position} ${z}`))
  if (!isNumbered || places.size < folders.length) {
    const fromBottom = stacked.map(readFolderName).toSorted((a, b) => (a.z ?? 0) - (b.z ?? 0))
    const cause = `has folders with ${isNumbered ? 'the same' : 'no'} number`
    const list = fromBottom.map(({ name }) => name).join(', ')
    const message = `${cause}, so the layers are, from the bottom: ${list}. Give --order to change that.`
    findings.warnings.push({ file: path, message })
  }
  return stacked
}
