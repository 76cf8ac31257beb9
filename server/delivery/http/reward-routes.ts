import { createRoute, z } from '@hono/zod-openapi'
import { type DeliveryStatus, MAX_BULK_REWARDS, type Reward, type RewardOutcome } from '../../../sdk/rewards/types.js'
import type { Page } from '../../../sdk/server/types.js'
import { type Api, json, problems } from '../../http/api.js'
import { pageOf } from '../../http/page.js'
import { HttpProblem } from '../../http/problem.js'
import type { Accept } from '../rewards/accept.js'
import { type Filter, findReward, listRewards } from '../rewards/find.js'
import { toReward } from '../rewards/view.js'
import { readReport } from '../sender/report.js'
import type { Service } from '../service.js'
import { bodyOf, bulkItem, filter, keyHeader, rewardAnswer, rewardBody, rewardPath, statusAnswer } from './schemas.js'
import type { Guard } from './token.js'

const refusal = z.object({ status: z.int(), code: z.string(), detail: z.string(), reward: rewardAnswer.optional() })
const outcomes = z.object({
  items: z.array(z.object({ reward: rewardAnswer.optional(), problem: refusal.optional() })),
})

function toOutcome(answer: Reward | HttpProblem): RewardOutcome {
  if (!(answer instanceof HttpProblem)) return { reward: answer }
  return { problem: { status: answer.status, code: answer.code, detail: answer.message, ...answer.options.fields } }
}

function addAccepting(api: Api, guard: Guard, accept: Accept): void {
  const one = createRoute({
    ...guard,
    method: 'post',
    path: '/v1/rewards',
    summary: 'Promise a reward',
    request: { headers: keyHeader, body: bodyOf(rewardBody) },
    responses: { 201: json(rewardAnswer, 'It is stored.'), ...problems(400, 401, 404, 409, 422, 503) },
  })
  api.openapi(one, async (c) => {
    const [answer] = await accept([{ ...c.req.valid('json'), key: c.req.valid('header')['idempotency-key'] }])
    if (answer instanceof HttpProblem) throw answer
    return c.json(answer as Reward, 201)
  })

  const many = createRoute({
    ...guard,
    method: 'post',
    path: '/v1/rewards/bulk',
    summary: 'Promise many rewards, each with its own idempotency key',
    request: { body: bodyOf(z.strictObject({ rewards: z.array(bulkItem).max(MAX_BULK_REWARDS) })) },
    responses: { 200: json(outcomes, 'For each, in order: the reward, or why not.'), ...problems(400, 401) },
  })
  api.openapi(many, async (c) => c.json({ items: (await accept(c.req.valid('json').rewards)).map(toOutcome) }, 200))
}

/** Adds the routes that promise and show rewards. */
export function addRewardRoutes(
  api: Api,
  service: Service,
  { guard, accept, status }: { guard: Guard; accept: Accept; status: () => Promise<DeliveryStatus> },
): void {
  const { database } = service
  addAccepting(api, guard, accept)

  async function list(wanted: Filter): Promise<Page<Reward>> {
    const [{ items, next }, report] = await Promise.all([listRewards(service, wanted), readReport(database)])
    return { items: items.map((row) => toReward(service, row, report)), next }
  }
  const listing = { ...guard, responses: { 200: json(pageOf(rewardAnswer), 'Newest first.'), ...problems(400, 401) } }
  api.openapi(
    createRoute({
      ...listing,
      method: 'get',
      path: '/v1/rewards',
      summary: 'List rewards',
      request: { query: filter },
    }),
    async (c) => c.json(await list(c.req.valid('query')), 200),
  )
  const search = createRoute({
    ...listing,
    method: 'post',
    path: '/v1/rewards/search',
    summary: 'List rewards, with no person in the URL for a proxy to log',
    request: { body: bodyOf(filter) },
  })
  api.openapi(search, async (c) => c.json(await list(c.req.valid('json')), 200))

  const one = createRoute({
    ...guard,
    method: 'get',
    path: '/v1/rewards/{id}',
    summary: 'Show a reward',
    request: { params: rewardPath },
    responses: { 200: json(rewardAnswer, 'The reward.'), ...problems(401, 404) },
  })
  api.openapi(one, async (c) => {
    const [row, report] = await Promise.all([findReward(database, c.req.valid('param').id), readReport(database)])
    return c.json(toReward(service, row, report), 200)
  })

  const overview = createRoute({
    ...guard,
    method: 'get',
    path: '/v1/delivery',
    summary: 'Show the queue, why it waits, and the gas left and spent',
    responses: { 200: json(statusAnswer, 'How delivery stands.'), ...problems(401) },
  })
  api.openapi(overview, async (c) => c.json(await status(), 200))
}
