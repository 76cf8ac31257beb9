import { StoaError } from '../../sdk/errors.js'
import { readIds } from '../../sdk/lists/ids.js'

/** Ids as typed: `3`, `1,2`, `4-6`, in one argument or several. */
export function parseIds(texts: readonly string[] = []): number[] {
  const ids = readIds(texts.join(' '))
  if (typeof ids === 'string') throw new StoaError(ids)
  const seen = new Set<number>()
  const twice = ids.find((id) => seen.has(id) || !seen.add(id))
  if (twice !== undefined) throw new StoaError(`Token ${twice} is given twice.`)
  return ids
}
