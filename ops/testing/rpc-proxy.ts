import { json } from 'node:stream/consumers'
import { after } from 'node:test'
import { serveLocally } from '../process/serve.js'
import { lagging, limitingLogs, limitingRate, onOpStack, pruning, simulating } from './hosted-node.js'

/** A hosted node with all its limits at once. */
export const HOSTED = {
  lagMs: 1500,
  rateLimit: { perSecond: 25 },
  logRange: { blocks: 10 },
  simulateGas: 50_000_000,
  stateBlocks: 128,
}

async function post(target, { id = 0, method, params }) {
  const body = JSON.stringify({ jsonrpc: '2.0', id, method, params })
  return (await fetch(target, { method: 'POST', headers: { 'content-type': 'application/json' }, body })).json()
}

/** Serves `answer(request)` on loopback, to browsers too, and for each request of a batch. */
function serveRpc(answer) {
  return serveLocally('The proxy', 0, async (incoming, response) => {
    response.setHeader('access-control-allow-origin', '*').setHeader('access-control-allow-headers', '*')
    if (incoming.method === 'OPTIONS') return response.writeHead(204).end()
    const body = await json(incoming).catch(() => undefined)
    if (!body) return response.writeHead(400).end()
    const requests = [body].flat()
    const answers = await Promise.all(requests.map(answer))
    const broken = answers.find((one) => typeof one !== 'object')
    if (broken === 'hang') return
    if (broken === 'drop') return response.destroy()
    if (broken) return response.writeHead(broken).end('No.')
    const { status = 200, headers } = answers.find((one) => one.status) ?? {}
    const replies = answers.map(({ result, error }, index) => ({
      jsonrpc: '2.0',
      id: requests[index].id,
      result,
      error,
    }))
    response.writeHead(status, { 'content-type': 'application/json', ...headers })
    response.end(JSON.stringify(Array.isArray(body) ? replies : replies[0]))
  })
}

/**
 * A loopback proxy in front of a real RPC, which behaves as hosted nodes do. Each option is off unless it is given, and
 * can be changed in `options` while it runs. It stops with the test or file that started it, unless `keep` is set.
 * - `lagMs`: receipts come at once, and blocks this much later. With `lagEvery: n`, only each nth request lags.
 * - `rateLimit`: `{ perSecond }` or `{ every }`, with an HTTP `status` (200) and `retryAfter`.
 * - `logRange`: `{ blocks, style }`, in the style of `alchemy`, of `quicknode`, or `mute` about the limit.
 * - `logsFrom`: the logs of earlier blocks are left out, with no error.
 * - `simulateGas`: what all the calls of one `eth_simulateV1` may use. `simulate: false` takes the method away.
 * - `stateBlocks`: older state is gone.
 * - `l1FeePerByte`: the OP Stack's fee for data.
 * - `fault`: as for {@link startProxy}.
 * `requests` lists what it was asked, and marks as `refused` what got an error.
 */
export async function startHostedNode(target, given = {}) {
  const options = { ...given }
  const requests = []
  const direct = (request) => post(target, request)
  const chain = async (method, ...params) => (await direct({ method, params })).result
  // The outermost is last.
  let behave = direct
  for (const behaviour of [simulating, onOpStack, pruning, lagging, limitingLogs, limitingRate]) {
    behave = await behaviour(options, behave, chain)
  }
  const { url, close } = await serveRpc(async (request) => {
    const entry = { method: request.method, params: request.params }
    requests.push(entry)
    const forward = () => behave({ ...request, params: request.params ?? [] })
    const answer = (await options.fault?.(request, forward)) ?? (await forward().catch(() => 502))
    if (typeof answer !== 'object' || answer.error) entry.refused = true
    return answer
  })
  if (!options.keep) after(close)
  return { url, options, requests, stop: close }
}

/**
 * The URL of a proxy with no limits but a test's own. `fault(request, forward)` sees each request, and may call
 * `forward()` itself. It returns nothing to pass the request on, `'hang'` to never answer, `'drop'` to cut the
 * connection, an HTTP status, or `{ result }` or `{ error }`, which may have a `status` and `headers` too.
 */
export async function startProxy(target, fault) {
  return (await startHostedNode(target, { fault })).url
}

/** Waits until `check` gives something. */
export async function until(check) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; ) {
    const value = await check()
    if (value) return value
    await new Promise((resolve) => setTimeout(resolve, 20))
  }
  throw new Error(`Waited in vain for ${check}`)
}
