import { type EIP1193RequestFn, http, type Transport } from 'viem'
import { StoaError } from '../../errors.js'
import { isWebUrl } from '../../url.js'
import { afterWrites, type LastWrite } from './after-writes.js'
import { Endpoint } from './endpoint.js'
import { hostOf, RpcFault, rpcAt } from './fault.js'
import { persist } from './persist.js'
import type { Requester } from './request.js'
import { markSteady, PATIENCE_MS } from './steady.js'

/** Options of {@link rpcTransport}. */
export interface RpcTransportOptions {
  /** How long one try may take. Default: 20,000. */
  timeoutMs?: number | undefined
  /** How long a rate limit is waited out. Default: 60,000. */
  patienceMs?: number | undefined
  /** Told in a sentence when a request has been waiting for some seconds. */
  onWait?: ((text: string) => void) | undefined
}

const RETRIES = 5

/** Makes each node show that it serves the chain of the first that answered, before it is asked anything else. */
function onOneChain(): (request: Requester, host: string | undefined) => Requester {
  let first: { chainId: number; host: string | undefined } | undefined
  return (request, host) => {
    let chainId: number | undefined
    return async (...args) => {
      chainId ??= Number(await request({ method: 'eth_chainId' }))
      first ??= { chainId, host }
      if (chainId === first.chainId) return request(...args)
      const message = `${rpcAt(host)} serves chain ${chainId}, and the one at ${first.host} chain ${first.chainId}.`
      throw new RpcFault(message, { kind: 'refused', hint: 'Give only RPC URLs of one chain.' })
    }
  }
}

/**
 * A viem transport for hosted nodes. It waits out rate limits, turns to later URLs when the first fails, never sends a
 * transaction twice, and lets a read see the writes before it. A node's failure rejects with an `RpcFault`.
 */
export function rpcTransport(urls: string | readonly string[], options: RpcTransportOptions = {}): Transport {
  return transportAfter({}, urls, options)
}

/** {@link rpcTransport}, whose reads also see a write that was made before it was. */
export function transportAfter(
  last: LastWrite,
  urls: string | readonly string[],
  options: RpcTransportOptions,
): Transport {
  const { timeoutMs: timeout = 20_000, patienceMs = PATIENCE_MS, onWait } = options
  const list = [urls].flat()
  if (list.length === 0 || !list.every((url) => typeof url === 'string' && isWebUrl(url)))
    throw new StoaError('An RPC URL is not an http:// or https:// URL.')
  const checked = list.length > 1 ? onOneChain() : (request: Requester): Requester => request
  const endpoints = list.map((url) => {
    // viem keeps the headers only of an HTTP error, and a rate limit may come under 200.
    const onFetchResponse = ({ headers }: Response): void => endpoint.rest(headers.get('Retry-After'))
    const { request } = http(url, { timeout, retryCount: 0, onFetchResponse })({})
    const endpoint: Endpoint = new Endpoint(checked(request as Requester, hostOf(url)), hostOf(url))
    return endpoint
  })
  const requester = afterWrites(persist(endpoints, { patienceMs, retries: RETRIES, onWait }), hostOf(list[0]), last)
  const request = markSteady(requester) as EIP1193RequestFn
  return () => ({ config: { key: 'stoa', name: 'Stoa JSON-RPC', type: 'stoa', request, retryCount: 0 }, request })
}
