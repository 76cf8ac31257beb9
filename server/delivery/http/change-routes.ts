import { createRoute, z } from '@hono/zod-openapi'
import { accountOf } from '../../http/account.js'
import { type Api, json, problems } from '../../http/api.js'
import { cancel, move, replaceCode, retry } from '../rewards/change.js'
import type { ChooseTokens } from '../rewards/tokens.js'
import { toReward } from '../rewards/view.js'
import type { Service } from '../service.js'
import { account, bodyOf, rewardAnswer, rewardPath, tokensBody } from './schemas.js'
import type { Guard } from './token.js'

/** Adds the routes that change a reward. */
export function addChangeRoutes(
  api: Api,
  service: Service,
  { guard, choose }: { guard: Guard; choose: ChooseTokens },
): void {
  const request = { params: rewardPath }
  const responses = { 200: json(rewardAnswer, 'The reward as it is now.'), ...problems(400, 401, 404, 409, 422, 503) }
  const base = { ...guard, method: 'post' as const, request, responses }

  api.openapi(
    createRoute({ ...base, path: '/v1/rewards/{id}/cancel', summary: 'Take back a reward that is not on its way' }),
    async (c) => c.json(toReward(service, await cancel(service, c.req.valid('param').id)), 200),
  )
  api.openapi(
    createRoute({ ...base, path: '/v1/rewards/{id}/code', summary: 'Give a reward a new claim code, and end the old' }),
    async (c) => c.json(toReward(service, await replaceCode(service, c.req.valid('param').id)), 200),
  )

  const retrying = createRoute({
    ...base,
    path: '/v1/rewards/{id}/retry',
    summary: 'Queue a skipped reward again, for another account or the same',
    request: { ...request, body: bodyOf(z.strictObject({ account: account.optional() })) },
  })
  api.openapi(retrying, async (c) => {
    const text = c.req.valid('json').account
    const address = text === undefined ? undefined : await accountOf(service, text, 'account')
    return c.json(toReward(service, await retry(service, c.req.valid('param').id, address)), 200)
  })

  const moving = createRoute({
    ...base,
    path: '/v1/rewards/{id}/move',
    summary: 'Honour a reward of an earlier season with tokens of the current one',
    request: { ...request, body: bodyOf(tokensBody) },
  })
  api.openapi(moving, async (c) =>
    c.json(toReward(service, await move(service, choose, c.req.valid('param').id, c.req.valid('json'))), 200),
  )
}
