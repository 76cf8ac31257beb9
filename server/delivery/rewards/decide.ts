import { randomUUID } from 'node:crypto'
import type { Address } from 'viem'
import { HttpProblem } from '../../http/problem.js'
import type { Service } from '../service.js'
import { newCode } from '../vault.js'
import { type Choice, isDrawn, type PromisedRow, promisesOf, type Reserve } from './promises.js'
import { type ShownRow, slotOf } from './row.js'
import { toReward } from './view.js'

interface Terms extends Choice {
  account: Address | null
}

/** A request, ready to be held against what is stored. */
export interface Application {
  keyHash: string
  requestHash: string
  person: string
  personHash: string
  terms: Terms | HttpProblem
}

/** A row of `requests`. */
export interface RequestRow {
  key_hash: string
  request_hash: string
  answer: ShownRow
}

/** What is stored of a group's keys, and of its people's limits, by {@link limitKey}. */
export interface Known {
  requests: Map<string, RequestRow>
  earned: Map<string, ShownRow>
  reserve: Reserve
}

/** The answer to each of a group, and the rows that must be stored before any is given. */
export interface Decisions {
  answers: (ShownRow | HttpProblem)[]
  requests: RequestRow[]
  rewards: (ShownRow & { person_hash: string; code_hash: string | null; drawn: boolean })[]
  earned: { person_hash: string; season_id: number; slot: number; reward_id: string }[]
  promised: PromisedRow[]
  redirected: ShownRow[]
}

export const KEY_REUSED: HttpProblem = new HttpProblem(
  422,
  'key-reused',
  'This Idempotency-Key was already used with another body.',
)

export function limitKey(personHash: string, seasonId: number, slot: number): string {
  return `${personHash} ${seasonId} ${slot}`
}

/** The refusal of a second reward, which shows the first. */
export function alreadyEarned(service: Service, first: ShownRow): HttpProblem {
  const detail = `This person has already earned that token, or one of its set, as reward ${first.id}.`
  return new HttpProblem(409, 'already-earned', detail, { fields: { reward: toReward(service, first) } })
}

/** Whether the same reward is asked for again, for another wallet than the one that refused it. */
function isRedirect(first: ShownRow, terms: Terms): boolean {
  const { season, ids, account } = terms
  const hasTokens = isDrawn(terms) ? first.ids.length === 1 : `${first.ids.toSorted()}` === `${ids.toSorted()}`
  const isSame = first.season_id === season.id && hasTokens
  return isSame && first.cause === 'receiver-failed' && account !== null && account !== first.account
}

/** Takes a group in order, each seeing what those before it were granted. */
export function decide(service: Service, group: readonly Application[], known: Known): Decisions {
  const decisions: Decisions = { answers: [], requests: [], rewards: [], earned: [], promised: [], redirected: [] }
  const now = new Date()

  function create({ person, personHash }: Application, terms: Terms): ShownRow | HttpProblem {
    const { season, account } = terms
    const ids = known.reserve(terms)
    if (ids instanceof HttpProblem) return ids
    const { code_seed = null, code_hash = null } = account ? {} : newCode(service.vault)
    const row: ShownRow = {
      id: randomUUID(),
      person_box: service.vault.seal(person),
      code_seed,
      season_id: season.id,
      season: season.address,
      ids,
      minted: [],
      account,
      status: account ? 'queued' : 'unclaimed',
      cause: null,
      transaction: null,
      offered_to: null,
      created_at: now,
      updated_at: now,
    }
    decisions.rewards.push({ ...row, person_hash: personHash, code_hash, drawn: isDrawn(terms) })
    decisions.promised.push(...promisesOf(terms, ids, row.id))
    const limit = { person_hash: personHash, season_id: season.id, reward_id: row.id }
    decisions.earned.push(...ids.map((id) => ({ ...limit, slot: slotOf(season, id) })))
    return row
  }

  function redirect(first: ShownRow, { account }: Terms): ShownRow {
    const row: ShownRow = { ...first, account, status: 'queued', cause: null, transaction: null, updated_at: now }
    decisions.redirected.push(row)
    return row
  }

  function answer(application: Application): ShownRow | HttpProblem {
    const { keyHash, requestHash, personHash, terms } = application
    const before = known.requests.get(keyHash)
    if (before?.request_hash === requestHash) return before.answer
    if (before) return KEY_REUSED
    if (terms instanceof HttpProblem) return terms

    const limits = terms.ids.map((id) => limitKey(personHash, terms.season.id, slotOf(terms.season, id)))
    const first = limits.map((limit) => known.earned.get(limit)).find(Boolean)
    if (first && !isRedirect(first, terms)) return alreadyEarned(service, first)
    const row = first ? redirect(first, terms) : create(application, terms)
    if (row instanceof HttpProblem) return row
    const request = { key_hash: keyHash, request_hash: requestHash, answer: row }
    for (const limit of limits) known.earned.set(limit, row)
    known.requests.set(keyHash, request)
    decisions.requests.push(request)
    return row
  }

  decisions.answers = group.map(answer)
  return decisions
}
