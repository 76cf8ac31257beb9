import { type Ens, EnsError } from '../ens/ens.js'
import { looksLikeName } from '../ens/name.js'
import { formatNumber, quote } from '../format.js'
import { inParallel } from '../in-parallel.js'
import type { Notes } from './notes.js'
import type { AccountList, Layout } from './types.js'

const MAX_NAMES = 10_000
const AT_ONCE = 8

type Named = AccountList['names'][number]

/** `isGuessed` says that the file's letters beyond ASCII may have been misread. */
interface Resolving {
  ens: Pick<Ens, 'resolve'>
  isGuessed: () => boolean
}

/** For each name of a file: its address, or why it has none. A `fault` is of the whole file. */
export async function resolveNames(
  names: readonly string[],
  { ens, isGuessed }: Resolving,
): Promise<{ answers: (Named | string)[]; fault?: string }> {
  const answers: (Named | string)[] = []
  if (names.length > MAX_NAMES)
    return { answers, fault: `has more than ${formatNumber(MAX_NAMES)} ENS names. Split it.` }
  const isBeyondAscii = (name: string): boolean => /[^ -~]/.test(name)
  const isDoubtful = names.some(isBeyondAscii) && isGuessed()

  async function resolve(name: string): Promise<Named | string> {
    if (isDoubtful && isBeyondAscii(name)) {
      return `${quote(name)} may be misread, since the file is not UTF-8. Save it as UTF-8.`
    }
    return ens.resolve(name).catch((error: unknown) => {
      // A resolver that is down is no fault of the row.
      if (!(error instanceof EnsError) || error.code === 'ens-unavailable') throw error
      return [error.message, error.hint].filter(Boolean).join(' ')
    })
  }
  await inParallel(names.length, AT_ONCE, async (index) => {
    answers[index] = await resolve(names[index] as string)
  })
  return { answers }
}

/**
 * Puts addresses in place of a list's ENS names, and gives each name with its address. A row whose name has none is
 * refused and taken out.
 */
export async function resolveListNames(layout: Layout, resolving: Resolving, notes: Notes): Promise<Named[]> {
  const named = layout.listings.filter(({ account: { text } }) => text.includes('.') && looksLikeName(text))
  const { answers, fault } = await resolveNames(
    named.map(({ account }) => account.text),
    resolving,
  )
  if (fault) notes.refuse(fault)

  const refused = new Set(named)
  const names = named.flatMap((listing, index) => {
    const answer = answers[index]
    if (typeof answer === 'string') notes.refuse(answer, listing.row, listing.account.column)
    if (typeof answer !== 'object') return []
    listing.account.text = answer.address
    refused.delete(listing)
    return answer
  })
  if (refused.size > 0) layout.listings = layout.listings.filter((listing) => !refused.has(listing))
  return names
}
