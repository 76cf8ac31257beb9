import { isIP } from 'node:net'
import type { HttpBindings } from '@hono/node-server'
import type { Context as Call } from 'hono'
import type { Settings } from '../settings.js'
import { HttpProblem } from './problem.js'

const MAX_CLIENTS = 100_000

/** A token bucket for each client, in this process's memory. With `perMinute` 0 it refuses nobody. */
export class RateLimiter {
  /** When each client's bucket will be full again. The client that was served longest ago comes first. */
  readonly #fullAt = new Map<string, number>()
  readonly #msEach: number
  readonly #burst: number

  constructor({ perMinute, burst }: { perMinute: number; burst: number }) {
    this.#msEach = perMinute === 0 ? 0 : 60_000 / perMinute
    this.#burst = burst
  }

  /** Refuses a client that has used up its allowance. */
  check(client: string): void {
    const waitMs = (this.#fullAt.get(client) ?? 0) - performance.now() - (this.#burst - 1) * this.#msEach
    if (waitMs <= 0) return
    const seconds = String(Math.ceil(waitMs / 1000))
    const headers = { 'retry-after': seconds }
    throw new HttpProblem(429, 'too-many-requests', `Too many requests. Try again in ${seconds} s.`, { headers })
  }

  /** Checks, and then spends `cost` requests of the allowance. */
  take(client: string, cost = 1): void {
    this.check(client)
    this.spend(client, cost)
  }

  /** Charges for work that was let in, so that the client's later requests wait for it. */
  spend(client: string, cost: number): void {
    if (this.#msEach === 0) return
    const fullAt = Math.max(this.#fullAt.get(client) ?? 0, performance.now()) + cost * this.#msEach
    this.#fullAt.delete(client)
    this.#fullAt.set(client, fullAt)
    if (this.#fullAt.size > MAX_CLIENTS) this.#fullAt.delete(this.#fullAt.keys().next().value as string)
  }
}

/** One subscriber has a whole /64 of IPv6. */
function networkOf(address: string): string {
  const mapped = /^::ffff:([\d.]+)$/i.exec(address)?.[1]
  if (mapped || isIP(address) !== 6) return mapped ?? address
  const [start = [], end = []] = address.split('::').map((half) => half.split(':').filter(Boolean))
  const groups = [...start, ...Array<string>(8 - start.length - end.length).fill('0'), ...end]
  return groups
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16))
    .join(':')
}

/** Who is asking. Of `X-Forwarded-For`, only what the trusted proxies added is believed. */
export function clientOf(c: Call, { trustedProxies }: Pick<Settings, 'trustedProxies'>): string {
  const peer = (c.env as HttpBindings | undefined)?.incoming?.socket.remoteAddress ?? ''
  const forwarded = trustedProxies > 0 ? c.req.header('x-forwarded-for')?.split(',').at(-trustedProxies) : undefined
  // Some proxies add the port.
  const address = forwarded?.trim().replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2') ?? ''
  return networkOf(isIP(address) ? address : peer)
}
