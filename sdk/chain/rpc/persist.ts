import { type Hex, keccak256 } from 'viem'
import { pause } from '../../retry.js'
import type { Endpoint } from './endpoint.js'
import { RpcFault, type RpcFaultKind, RpcTimeout } from './fault.js'
import { causesOf, readNodeError, withoutUrl } from './node-error.js'
import type { Requester, RequestOptions, RpcRequest } from './request.js'
import { toFault } from './to-fault.js'

/** How long a request is kept up. */
export interface Persistence {
  /** How long to wait out a rate limit. */
  patienceMs: number
  /** Further tries after no answer. */
  retries: number
  /** Told when a request has been waiting for some seconds. */
  onWait?: ((text: string) => void) | undefined
}

/** A node's words for a transaction that it has already. */
export const ALREADY_KNOWN = /already (known|imported|exists)|\bknown transaction/i
/** A node's words for a transaction whose nonce is used, by that transaction or by another. */
export const NONCE_USED = /nonce.*(too low|used)|oldnonce/i

const SEND = 'eth_sendRawTransaction'
/** Reads, and signed bytes, which a chain takes once however often they come. Never what a node or a wallet signs. */
const REPEATABLE =
  /^(eth_(get|call|estimate|simulate|fill|chainId|blockNumber|gasPrice|maxPriority|feeHistory|sendRawTransaction$)|net_)/
/** Of several nodes' faults, the first of these is the one to wait for, or else to report. */
const BY_HOPE: readonly RpcFaultKind[] = ['limited', 'behind', 'down', 'pruned', 'refused']
const BEHIND_MS = 10_000
const FIRST_PAUSE_MS = 150
const LONGEST_PAUSE_MS = 4000
const TELL_AFTER_MS = 5000

type Try = { result: unknown } | { fault: RpcFault; endpoint: Endpoint }

async function tryAt(endpoint: Endpoint, request: RpcRequest, { signal }: RequestOptions): Promise<Try> {
  await endpoint.turn()
  if (endpoint.fault && endpoint.restUntil > Date.now()) return { fault: endpoint.fault, endpoint }
  try {
    const result = await endpoint.request(request, { retryCount: 0, signal })
    endpoint.served()
    return { result }
  } catch (error) {
    // A layer like this one, further down, has given up on it.
    const known = causesOf(error).find((link) => link instanceof RpcFault)
    if (known && known !== error) throw known
    const { retryAfter, host } = readNodeError(error)
    // What a wallet says of its own work is no fault of a node's.
    const fromNode = host !== undefined || REPEATABLE.test(request.method)
    const fault = error instanceof RpcFault ? error : fromNode && toFault(error, request.method, endpoint.host)
    if (!fault) throw withoutUrl(error)
    endpoint.rest(retryAfter)
    endpoint.failed(fault)
    return { fault, endpoint }
  }
}

/** Requests that go to the first node that serves them, and are tried again with growing, random pauses. */
export function persist(endpoints: readonly Endpoint[], { patienceMs, retries, onWait }: Persistence): Requester {
  let toldAt = 0
  return async (request, options = {}) => {
    const startedAt = Date.now()
    const repeatable = REPEATABLE.test(request.method)
    let outages = 0
    let maybeSent = false
    for (let round = 0; ; round++) {
      const failures: Exclude<Try, { result: unknown }>[] = []
      for (const endpoint of [...endpoints].sort((a, b) => Number(a.shunned) - Number(b.shunned))) {
        options.signal?.throwIfAborted()
        const outcome = await tryAt(endpoint, request, options).catch((error: unknown): Try => {
          const { text } = readNodeError(error)
          // The try whose answer was lost may have gone in. Its receipt will tell.
          if (!maybeSent || !(ALREADY_KNOWN.test(text) || NONCE_USED.test(text))) throw error
          return { result: keccak256(request.params?.[0] as Hex) }
        })
        if ('result' in outcome) return outcome.result
        if (!repeatable) throw outcome.fault
        maybeSent ||= request.method === SEND && outcome.fault.kind === 'down'
        failures.push(outcome)
      }

      const hope = ({ fault }: { fault: RpcFault }): number => BY_HOPE.indexOf(fault.kind)
      failures.sort((a, b) => hope(a) - hope(b) || a.endpoint.restUntil - b.endpoint.restUntil)
      const { fault, endpoint } = failures[0] as (typeof failures)[number]
      // A try that timed out has cost as long as several.
      if (fault.kind === 'down') outages += fault instanceof RpcTimeout ? 3 : 1
      const restMs = Math.max(0, endpoint.restUntil - Date.now())
      const backOffMs = Math.min(FIRST_PAUSE_MS * 2 ** round, fault.kind === 'behind' ? 500 : LONGEST_PAUSE_MS)
      const waitMs = restMs + backOffMs * (0.5 + Math.random() / 2)
      const untilMs = Date.now() - startedAt + waitMs
      if (restMs > patienceMs) {
        const message = `${fault.message} It asks for a wait of ${Math.ceil(restMs / 1000)} s.`
        throw new RpcFault(message, { kind: fault.kind, hint: fault.hint, cause: fault.cause })
      }
      const goesOn =
        (fault.kind === 'limited' && untilMs - waitMs < patienceMs) ||
        (fault.kind === 'behind' && untilMs < Math.min(BEHIND_MS, patienceMs)) ||
        (fault.kind === 'down' && outages <= retries)
      if (options.once || !goesOn) throw fault
      if (untilMs > TELL_AFTER_MS && Date.now() - toldAt > 6 * TELL_AFTER_MS) {
        toldAt = Date.now()
        onWait?.(`${fault.message} Waiting…`)
      }
      await pause(waitMs, options.signal)
    }
  }
}
