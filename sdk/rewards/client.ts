import { StoaError } from '../errors.js'
import { PassingFailure, withRetries } from '../retry.js'
import { requestJson, ServerError, type ServerOptions } from '../server/request.js'
import type { Page } from '../server/types.js'
import type {
  Claim,
  DeliveryStatus,
  LevelRaise,
  LevelRequest,
  LevelStatus,
  Reward,
  RewardFilter,
  RewardOutcome,
  RewardRequest,
  RewardTokens,
} from './types.js'

/** Repeating a request with its key gives the first answer again. Default: a random key. */
interface Keyed {
  key?: string | undefined
}

/** The backend's side of delivery. A refusal rejects with a `ServerError`. */
export interface RewardsClient {
  /** Promises a reward. It is stored when this resolves. With no answer, it is tried three times. */
  send(request: RewardRequest & Keyed): Promise<Reward>
  /** The same for up to 1,000. Each stands or falls alone, and the outcomes are in order. */
  sendMany(requests: readonly (RewardRequest & Keyed)[]): Promise<RewardOutcome[]>
  get(id: string): Promise<Reward>
  list(filter?: RewardFilter): Promise<Page<Reward>>
  /** Takes back a reward that was never sent. The person can then earn it again. */
  cancel(id: string): Promise<Reward>
  /** Gives a reward a new claim code, and ends the old one. */
  replaceCode(id: string): Promise<Reward>
  /** Queues a skipped reward again: for another account, or by default the same. */
  retry(id: string, options?: { account?: string | undefined }): Promise<Reward>
  /** Honours a reward of an earlier season, or whose token was taken, with tokens of the current one. Its id and claim link stay. */
  move(id: string, tokens: RewardTokens): Promise<Reward>
  /** Queues a level, as `send` does a reward. */
  raiseLevel(request: LevelRequest & Keyed): Promise<LevelRaise>
  /** How it stands, by the `id` that `raiseLevel` gave. */
  getLevel(id: string): Promise<LevelRaise>
  listLevels(
    filter?: Pick<RewardFilter, 'limit' | 'cursor'> & { status?: LevelStatus | undefined },
  ): Promise<Page<LevelRaise>>
  /** Takes back a level that is queued. */
  cancelLevel(id: string): Promise<LevelRaise>
  status(): Promise<DeliveryStatus>
}

/** No answer, or that of a proxy whose server is restarting. */
const PASSING = [0, 502, 503, 504]

/** Repeats a request that has a key, with that key, while the server is briefly away. */
async function persist<Value>(request: () => Promise<Value>): Promise<Value> {
  let last: unknown
  async function attempt(): Promise<Value> {
    try {
      return await request()
    } catch (error) {
      last = error
      throw error instanceof ServerError && PASSING.includes(error.status) ? new PassingFailure(error.message) : error
    }
  }
  return withRetries(attempt, { attempts: 3, pauseMs: 500 }).catch(() => Promise.reject(last))
}

/** A header holds bytes, and loses the spaces around them. */
function keyHeader(key: string): Record<string, string> {
  if (typeof key !== 'string' || /^ | $|\p{Cc}/u.test(key)) {
    throw new StoaError('A key must be text without control characters, or spaces at its ends.')
  }
  return { 'idempotency-key': Array.from(new TextEncoder().encode(key), (byte) => String.fromCharCode(byte)).join('') }
}

function pathOf(kind: 'rewards' | 'levels', id: string): string {
  if (typeof id !== 'string') throw new StoaError('Give the id itself, as text.')
  return `/v1/${kind}/${encodeURIComponent(id)}`
}

/** A client for the routes that need `STOA_API_KEY`. */
export function rewardsClient({ apiKey, ...server }: ServerOptions & { apiKey: string }): RewardsClient {
  const authorization = `Bearer ${apiKey}`
  const get = <Value>(path: string): Promise<Value> => requestJson(server, path, { headers: { authorization } })
  const post = <Value>(path: string, body: object, headers = {}): Promise<Value> =>
    requestJson(server, path, { body, headers: { authorization, ...headers } })
  const at = (id: string): string => pathOf('rewards', id)
  return {
    send: ({ key = crypto.randomUUID(), ...request }) => persist(() => post('/v1/rewards', request, keyHeader(key))),
    async sendMany(requests) {
      if (!Array.isArray(requests)) throw new StoaError('sendMany takes an array of rewards.')
      const rewards = requests.map(({ key = crypto.randomUUID(), ...request }) => ({ key, ...request }))
      return (await persist(() => post<{ items: RewardOutcome[] }>('/v1/rewards/bulk', { rewards }))).items
    },
    get: async (id) => get(at(id)),
    // In a body, a person stays out of the logs of any proxy on the way.
    list: (filter = {}) => post('/v1/rewards/search', filter),
    cancel: async (id) => post(`${at(id)}/cancel`, {}),
    replaceCode: async (id) => post(`${at(id)}/code`, {}),
    retry: async (id, options = {}) => post(`${at(id)}/retry`, options),
    move: async (id, tokens) => post(`${at(id)}/move`, tokens),
    raiseLevel: ({ key = crypto.randomUUID(), ...request }) =>
      persist(() => post('/v1/levels', request, keyHeader(key))),
    getLevel: async (id) => get(pathOf('levels', id)),
    listLevels: (query) => requestJson(server, '/v1/levels', { query, headers: { authorization } }),
    cancelLevel: async (id) => post(`${pathOf('levels', id)}/cancel`, {}),
    status: () => get('/v1/delivery'),
  }
}

/** What a claim code stands for, and how its delivery is going. It needs no key. */
export function getClaim(server: ServerOptions, { code }: { code: string }): Promise<Claim> {
  return requestJson(server, '/v1/claims/lookup', { body: { code } })
}

/** Sends a code's reward to an address or an ENS name. It needs no key. */
export function claimReward(
  server: ServerOptions,
  { code, account }: { code: string; account: string },
): Promise<Claim> {
  return requestJson(server, '/v1/claims', { body: { code, account } })
}
