import type { Client, Transport } from 'viem'
import { afterWrites, type LastWrite } from './after-writes.js'
import { Endpoint } from './endpoint.js'
import { hostOf } from './fault.js'
import { persist } from './persist.js'
import type { Requester } from './request.js'

/** How long a rate limit is waited out, unless the transport says otherwise. */
export const PATIENCE_MS = 60_000

/** For each client's own `request`, the one that copes with a hosted node. That may be itself. */
const requesters = new WeakMap<object, Requester>()
/** A program often writes with one client and reads with another. */
const writesByUrl = new Map<string, LastWrite>()

/** Marks requests that need no further layer. */
export function markSteady(request: Requester): Requester {
  requesters.set(request, request)
  return request
}

function layerOver({ request, transport }: Client): Requester {
  const { url, retryCount: retries = 3 } = transport as { url?: string; retryCount?: number }
  const last = (url && writesByUrl.get(url)) || {}
  if (url) writesByUrl.set(url, last)
  const host = hostOf(url)
  const endpoint = new Endpoint(request as Requester, host)
  return markSteady(afterWrites(persist([endpoint], { patienceMs: PATIENCE_MS, retries }), host, last))
}

/** A client with the same transport, chain and account, whose requests fare as those of `rpcTransport` do. */
export function steady<Given extends Client>(client: Given): Client<Transport, Given['chain'], Given['account']> {
  const request = requesters.get(client.request) ?? layerOver(client)
  if (request === client.request) return client as never
  requesters.set(client.request, request)
  // viem's actions prefer a client's own methods, and those are bound to its own `request`.
  const settings = Object.entries(client).filter(([, value]) => typeof value !== 'function')
  return { ...Object.fromEntries(settings), uid: `${client.uid}.steady`, request } as never
}
