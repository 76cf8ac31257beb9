import { createHash, timingSafeEqual } from 'node:crypto'
import type { MiddlewareHandler } from 'hono'
import { HttpProblem } from '../../http/problem.js'
import type { Service } from '../service.js'

/** What makes a route the backend's alone. */
export interface Guard {
  middleware: MiddlewareHandler
  security: { bearer: string[] }[]
  tags: string[]
}

/** Digests are of one length, so comparing them tells nothing of a key's own. */
const digest = (text: string): Buffer => createHash('sha256').update(text).digest()

export function requireToken({ config }: Service): Guard {
  const digests = config.apiKeys.map(digest)
  const middleware: MiddlewareHandler = (c, next) => {
    const given = digest(/^bearer +(.*)$/i.exec(c.req.header('authorization') ?? '')?.[1] ?? '')
    if (!digests.map((known) => timingSafeEqual(known, given)).includes(true)) {
      const detail = "This needs the server's STOA_API_KEY, as `Authorization: Bearer …`."
      throw new HttpProblem(401, 'wrong-token', detail, { headers: { 'www-authenticate': 'Bearer' } })
    }
    c.header('cache-control', 'no-store')
    return next()
  }
  return { middleware, security: [{ bearer: [] }], tags: ['Rewards'] }
}
