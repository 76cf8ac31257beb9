import { createRoute, z } from '@hono/zod-openapi'
import type { Context as Call } from 'hono'
import { accountOf } from '../../http/account.js'
import { type Api, json, problems } from '../../http/api.js'
import { clientOf, RateLimiter } from '../../http/rate-limit.js'
import { claim, findByCode, UNKNOWN_CODE } from '../rewards/claim.js'
import type { RewardRow } from '../rewards/row.js'
import { toClaim } from '../rewards/view.js'
import { readReport } from '../sender/report.js'
import type { Service } from '../service.js'
import { account, bodyOf, claimAnswer } from './schemas.js'

const code = z.string().max(255).openapi({ description: 'From the fragment of a claim link.' })

/** Adds the routes that need a code and no token. */
export function addClaimRoutes(api: Api, service: Service): void {
  const { database, settings } = service
  const guesses = new RateLimiter({ perMinute: 10, burst: 20 })
  // By reward, and only for names: each costs the operator requests to the ENS node.
  const names = new RateLimiter({ perMinute: 10, burst: 20 })

  const latest = new Map<string, Promise<unknown>>()

  /** Only a miss is charged, so a page may follow its delivery as closely as it likes. */
  async function guess(client: string, text: string): Promise<RewardRow> {
    guesses.check(client)
    const row = await findByCode(service, database, text)
    if (row) return row
    guesses.spend(client, 1)
    throw UNKNOWN_CODE
  }

  /** A client's codes are looked up in turn, so that each miss is charged before the next reaches the database. */
  function find(c: Call, text: string): Promise<RewardRow> {
    const client = clientOf(c, settings)
    c.header('cache-control', 'no-store')
    const turn = Promise.allSettled([latest.get(client)]).then(() => guess(client, text))
    latest.set(client, turn)
    return turn.finally(() => latest.get(client) === turn && latest.delete(client))
  }

  const responses = { 200: json(claimAnswer, 'Its reward.'), ...problems(400, 404, 409, 429, 503) }
  const base = { method: 'post' as const, tags: ['Claims'], responses }
  const claiming = createRoute({
    ...base,
    path: '/v1/claims',
    summary: "Send a code's reward to an account",
    request: { body: bodyOf(z.strictObject({ code, account })) },
  })
  api.openapi(claiming, async (c) => {
    const body = c.req.valid('json')
    const { id } = await find(c, body.code)
    if (body.account.includes('.')) names.take(id)
    const row = await claim(service, body.code, await accountOf(service, body.account, 'account'))
    return c.json(toClaim(row, await readReport(database)), 200)
  })

  const lookup = createRoute({
    ...base,
    path: '/v1/claims/lookup',
    summary: "Show a code's reward, and how its delivery stands",
    request: { body: bodyOf(z.strictObject({ code })) },
  })
  api.openapi(lookup, async (c) =>
    c.json(toClaim(await find(c, c.req.valid('json').code), await readReport(database)), 200),
  )
}
