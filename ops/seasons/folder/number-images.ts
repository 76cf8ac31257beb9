import type { Findings } from '../../input/findings.js'
import { type Entry, inNaturalOrder } from '../../input/folder.js'
import { splitName } from '../../input/media-types.js'
import { parseId } from '../../input/text.js'

/** The id that a file is named by, if it is. */
export function idInName({ name }: Entry): number | undefined {
  return parseId(splitName(name).stem)
}

/**
 * Gives ids to images that nothing else numbers. Where most are named by number, the names are the ids and any other
 * name is a problem. Otherwise ids count from 1 in natural order, and `inOrder` says so.
 */
export function numberImages(
  images: Iterable<Entry>,
  findings: Findings,
): { ids: Map<Entry, number>; inOrder: boolean } {
  const sorted = inNaturalOrder(new Set(images), ({ file }) => file)
  const ids = new Map<Entry, number>()
  for (const image of sorted) {
    const id = idInName(image)
    if (id !== undefined) ids.set(image, id)
  }
  const mostAreIds = ids.size * 2 > sorted.length && [...ids.values()].some((id) => id <= 1)
  if (ids.size < sorted.length && !mostAreIds) {
    return { ids: new Map(sorted.map((image, index) => [image, index + 1])), inOrder: true }
  }
  for (const { file } of sorted.filter((image) => !ids.has(image))) {
    const message = 'is not named by an id, as the other images are. Rename it, remove it, or give ids in tokens.csv.'
    findings.problems.push({ file, message })
  }
  return { ids, inOrder: false }
}
