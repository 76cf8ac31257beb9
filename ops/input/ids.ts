import { StoaError } from '../../sdk/errors.js'
import { quote } from '../../sdk/format.js'
import { MAX_TOKENS } from '../../sdk/limits.js'
import { parseId } from './text.js'

/** Ids such as `3`, `1 2 3`, `1;2`, `[1, 2]` or `4-6`, or why the text is none. */
export function readIds(text: string): number[] | string {
  const ids: number[] = []
  const joined = text.replace(/\s+/g, ' ').replace(/ ?(-|–|\.\.) ?/g, '-')
  for (const part of joined.split(/[ ,;|[\]]+/).filter(Boolean)) {
    const ends = part.split('-').map(parseId)
    const [from, to] = [ends[0], ends.at(-1)]
    if (from === undefined || to === undefined || from > to || ends.length > 2) {
      return `${quote(part)} is not a token id or a range of ids.`
    }
    if (to > MAX_TOKENS || ids.length > MAX_TOKENS) return `${quote(part)} is past the highest id, ${MAX_TOKENS}.`
    for (let id = from; id <= to; id++) ids.push(id)
  }
  return ids
}

/** Ids as typed: `3`, `1,2`, `4-6`, in one argument or several. */
export function parseIds(texts: readonly string[] = []): number[] {
  const ids = readIds(texts.join(' '))
  if (typeof ids === 'string') throw new StoaError(ids)
  const seen = new Set<number>()
  const twice = ids.find((id) => seen.has(id) || !seen.add(id))
  if (twice !== undefined) throw new StoaError(`Token ${twice} is given twice.`)
  return ids
}
