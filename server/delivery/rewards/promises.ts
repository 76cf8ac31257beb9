// A token that is one of a kind is promised once. The key of `promised` holds that across servers.
import type { Season, TokenSet } from '../../../sdk/types.js'
import { HttpProblem } from '../../http/problem.js'
import type { Sql } from '../store/database.js'
import type { Vault } from '../vault.js'
import type { Bar } from './stock.js'

/** A person's lot in a set. */
export interface Draw extends TokenSet {
  ticket: bigint
}

/** The tokens that a request asks for. Where they are one of a kind, it has a `bar`, and a `draw` can give another. */
export interface Choice {
  season: Season
  ids: number[]
  draw?: Draw | undefined
  bar?: Bar | undefined
}

/** A row of `promised`. */
export interface PromisedRow {
  season_id: number
  token_id: number
  reward_id: string
}

/** Gives a choice its tokens, which no later choice then gets, or says why there are none. */
export type Reserve = (choice: Choice) => number[] | HttpProblem

/** Neither the wallet nor the request has a part in it, so asking again never draws again. */
export function drawOf(vault: Vault, season: Season, { from, to }: TokenSet, personHash: string): Draw {
  const hash = Buffer.from(vault.hash('draw', [season.address, from, personHash]), 'base64url')
  return { from, to, ticket: hash.readBigUInt64BE() }
}

/** Whether a choice is a unique token of a set, for which another of that set would do. */
export const isDrawn = ({ bar, draw }: Choice): boolean => Boolean(bar && draw)

/** The rows that hold a reward's tokens for it. */
export function promisesOf({ season, bar }: Choice, ids: readonly number[], rewardId: string): PromisedRow[] {
  return bar ? ids.map((id) => ({ season_id: season.id, token_id: id, reward_id: rewardId })) : []
}

/** The statement that stores them, from JSON in the parameter `json`. */
export function insertPromises(json: string): string {
  return `insert into promised select * from jsonb_populate_recordset(null::promised, ${json}::text::jsonb) order by 1, 2`
}

function refusal(id: number, why: NonNullable<ReturnType<Bar>> | 'promised'): HttpProblem {
  if (why === 'on-sale') return new HttpProblem(409, why, `Token ${id} is one of a kind, and a sale offers it.`)
  const state = why === 'minted' ? 'was already minted' : 'is promised to someone else'
  return new HttpProblem(409, 'token-taken', `Token ${id} is one of a kind, and ${state}.`)
}

function reserver(promised: Set<number>): Reserve {
  const freeBySet = new Map<number, number[]>()

  function drawFrom({ from, to, ticket }: Draw, bar: Bar): number[] | HttpProblem {
    const free =
      freeBySet.get(from) ??
      Array.from({ length: to - from + 1 }, (_, index) => from + index).filter((id) => !promised.has(id) && !bar(id))
    freeBySet.set(from, free)
    while (free.length > 0) {
      const drawn = free.splice(Number(ticket % BigInt(free.length)), 1)
      if (!drawn.some((id) => promised.has(id))) return drawn
    }
    const detail = `No token is left of the set from ${from} to ${to}: each is minted, promised or on sale.`
    return new HttpProblem(409, 'set-exhausted', detail)
  }

  function check(ids: number[], bar: Bar): number[] | HttpProblem {
    for (const id of ids) {
      const why = bar(id) ?? (promised.has(id) && 'promised')
      if (why) return refusal(id, why)
    }
    return ids
  }

  return ({ ids, draw, bar = () => undefined }) => {
    const reserved = draw ? drawFrom(draw, bar) : check(ids, bar)
    if (Array.isArray(reserved)) for (const id of reserved) promised.add(id)
    return reserved
  }
}

/** Reads what is promised of the tokens that these choices may get. */
export async function readPromises(sql: Sql, choices: readonly Choice[]): Promise<Reserve> {
  const unique = choices.filter(({ bar }) => bar)
  const bySeason = new Map<number, Reserve>()
  for (const seasonId of new Set(unique.map(({ season }) => season.id))) {
    const ends = unique.flatMap(({ ids, draw }) => (draw ? [draw.from, draw.to] : [Math.min(...ids), Math.max(...ids)]))
    const [row] = await sql.query<{ ids: number[] }>(
      'select array(select token_id from promised where season_id = $1 and token_id between $2 and $3) as ids',
      [seasonId, Math.min(...ends), Math.max(...ends)],
    )
    bySeason.set(seasonId, reserver(new Set(row?.ids)))
  }
  return (choice) => bySeason.get(choice.season.id)?.(choice) ?? choice.ids
}
