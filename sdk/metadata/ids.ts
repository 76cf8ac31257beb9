import { quote } from '../format.js'
import type { AllowlistEntry, SeasonSettings, TokenSet } from '../types.js'

/** A season's ids: `tokenCount` of them, from `firstId`, with no gap. */
export interface IdRange {
  firstId: 0 | 1
  tokenCount: number
}

/** A set with the name that people see. The chain keeps only its range. */
export interface NamedSet extends TokenSet {
  name: string
}

/** The highest id of a range. */
export function lastIdOf({ firstId, tokenCount }: IdRange): number {
  return firstId + tokenCount - 1
}

/** Every id of a range. */
export function idsOf({ firstId, tokenCount }: IdRange): number[] {
  return Array.from({ length: tokenCount }, (_, index) => firstId + index)
}

/** The set that an id is in, if any. */
export function setOf<Range extends TokenSet>(
  { sets }: { sets?: readonly Range[] | undefined },
  id: number,
): Range | undefined {
  return sets?.find(({ from, to }) => from <= id && id <= to)
}

/** Why no account could mint all these ids of a season, as the end of a sentence. Nothing if one could. */
export function unmintableFault(
  season: IdRange & { sets?: readonly TokenSet[] | undefined },
  ids: readonly number[],
): string | undefined {
  const lastId = lastIdOf(season)
  const firstInSet = new Map<TokenSet, number>()
  for (const id of ids) {
    if (id < season.firstId || id > lastId)
      return `has token ${id}, and the season's ids run from ${season.firstId} to ${lastId}.`
    const set = setOf(season, id)
    if (!set) continue
    if (firstInSet.has(set))
      return `has tokens ${firstInSet.get(set)} and ${id}, and an account mints only one token of their set.`
    firstInSet.set(set, id)
  }
  return undefined
}

/**
 * Checks a list's entries one after another, as {@link unmintableFault} does. Where tokens are one of a kind, an id that
 * an earlier entry has is a fault too.
 */
export function entryChecker(
  season: IdRange & Pick<SeasonSettings, 'sets' | 'kind'>,
): (entry: AllowlistEntry) => string | undefined {
  const promised = new Map<number, string>()
  return ({ account, ids }) => {
    const fault = unmintableFault(season, ids)
    if (fault || season.kind !== 'ERC721') return fault
    const shared = ids.find((id) => promised.has(id))
    for (const id of ids) if (!promised.has(id)) promised.set(id, account)
    if (shared === undefined) return undefined
    return `has token ${shared}, which is one of a kind, and which the list gives to ${promised.get(shared)} too.`
  }
}

/** The name of a token's JSON in a metadata folder. */
export function tokenFile(id: number): string {
  return `${id}.json`
}

/** The link of a token's JSON, as the season's `tokenURI` gives it. */
export function tokenUri(baseUri: string, id: number): string {
  return `${baseUri}${tokenFile(id)}`
}

/** The range that some ids are meant to fill, and a sentence for each way in which they fail to. */
export function rangeOfIds(ids: Iterable<number>): IdRange & { faults: string[] } {
  const sorted = [...new Set(ids)].sort((a, b) => a - b)
  const firstId = sorted[0] === 0 ? 0 : 1
  const faults: string[] = []
  let next: number = firstId
  for (const id of sorted) {
    const missing = id - next === 1 ? `id ${next} is missing` : `ids ${next} to ${id - 1} are missing`
    if (id > next) faults.push(`${missing}: ids must run from 0 or 1 without a gap.`)
    next = id + 1
  }
  return { firstId, tokenCount: next - firstId, faults }
}

/** What is wrong with a season's sets: each fault with the index of its set. */
export function setFaults(sets: readonly NamedSet[], range?: IdRange): { index: number; message: string }[] {
  const lastId = range ? lastIdOf(range) : Number.POSITIVE_INFINITY
  const title = ({ name, from, to }: NamedSet): string => `set ${quote(name)} (${from} to ${to})`
  return sets.flatMap((set, index) => {
    if (set.from > set.to) return [{ index, message: `${title(set)} ends before it starts.` }]
    const messages = sets
      .slice(0, index)
      .filter((other) => other.from <= set.to && set.from <= other.to)
      .map((other) => `${title(set)} overlaps ${title(other)}.`)
    if (range && (set.from < range.firstId || set.to > lastId)) {
      messages.push(`${title(set)} reaches outside the season's ids, ${range.firstId} to ${lastId}.`)
    }
    return messages.map((message) => ({ index, message }))
  })
}
