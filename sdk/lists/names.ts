import { type Ens, EnsError } from '../ens/ens.js'
import { looksLikeName } from '../ens/name.js'
import { formatNumber, quote } from '../format.js'
import { inParallel } from '../in-parallel.js'
import type { Notes } from './notes.js'
import type { AccountList, Layout } from './types.js'

const MAX_NAMES = 10_000
const AT_ONCE = 8

/**
 * Puts addresses in place of a list's ENS names, and gives each name with its address. A row whose name has none is
 * refused and taken out. `isGuessed` says that the file's letters beyond ASCII may have been misread.
 */
export async function resolveListNames(
  layout: Layout,
  { ens, isGuessed }: { ens: Pick<Ens, 'resolve'>; isGuessed: () => boolean },
  notes: Notes,
): Promise<AccountList['names']> {
  const named = layout.listings.filter(({ account: { text } }) => text.includes('.') && looksLikeName(text))
  const answers = new Map<object, AccountList['names'][number] | string>()
  const isDoubtful = named.some(({ account }) => /[^ -~]/.test(account.text)) && isGuessed()

  if (named.length > MAX_NAMES) notes.refuse(`has more than ${formatNumber(MAX_NAMES)} ENS names. Split it.`)
  else {
    await inParallel(named.length, AT_ONCE, async (index) => {
      const { account } = named[index] as (typeof named)[number]
      if (isDoubtful && /[^ -~]/.test(account.text)) {
        answers.set(account, `${quote(account.text)} may be misread, since the file is not UTF-8. Save it as UTF-8.`)
        return
      }
      const answer = await ens.resolve(account.text).catch((error: unknown) => {
        // A resolver that is down is no fault of the row.
        if (!(error instanceof EnsError) || error.code === 'ens-unavailable') throw error
        return [error.message, error.hint].filter(Boolean).join(' ')
      })
      answers.set(account, answer)
    })
  }

  const refused = new Set(named)
  const names = named.flatMap((listing) => {
    const answer = answers.get(listing.account)
    if (typeof answer === 'string') notes.refuse(answer, listing.row, listing.account.column)
    if (typeof answer !== 'object') return []
    listing.account.text = answer.address
    refused.delete(listing)
    return answer
  })
  if (refused.size > 0) layout.listings = layout.listings.filter((listing) => !refused.has(listing))
  return names
}
