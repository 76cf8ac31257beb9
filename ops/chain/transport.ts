import { BaseError, type EIP1193RequestFn, HttpRequestError, http, TimeoutError, type Transport } from 'viem'
import { StoaError } from '../../sdk/errors.js'
import { parseSeconds } from '../input/flag-values.js'

/** The RPC gave no answer to a request, which it may have carried out all the same. */
export class RpcFault extends StoaError {
  override name = 'RpcFault'
}

/** Nothing listens at the RPC's address. */
export class NoChain extends RpcFault {}

/** What providers answer with when they limit requests: HTTP's code, EIP-1474's and QuickNode's. */
const RATE_LIMIT_CODES: readonly unknown[] = [429, -32005, -32007]

/** Messages name the host alone: the rest of a URL often holds a key. */
function toFault(error: unknown, host: string): RpcFault | undefined {
  if (!(error instanceof BaseError)) return undefined
  const fault = (what: string, hint: string): RpcFault =>
    new RpcFault(`The RPC at ${host} ${what}.`, { hint, cause: error })
  const status = error instanceof HttpRequestError ? error.status : undefined

  if (error instanceof TimeoutError) return fault('did not answer in time', 'Try again, or raise STOA_RPC_TIMEOUT.')
  if (RATE_LIMIT_CODES.includes(status ?? (error as { code?: unknown }).code)) {
    return fault(`is limiting requests (${status ?? error.details})`, 'Try again later, or use another RPC.')
  }
  if (status === 401 || status === 403) return fault(`refused access (${status})`, 'Check the key in the RPC URL.')
  if (status !== undefined) return fault(`answered with HTTP ${status}`, 'Check --rpc-url, or try again.')
  if (!(error instanceof HttpRequestError)) return undefined
  if (error.cause instanceof SyntaxError) return fault('did not answer with JSON-RPC', 'Check --rpc-url.')
  if (error.walk((inner) => (inner as { code?: unknown }).code === 'ECONNREFUSED')) {
    return new NoChain(`No chain is running at ${host}.`, {
      hint: 'Start a local one with `stoa dev`, or name another with --rpc-url or STOA_RPC_URL.',
      cause: error,
    })
  }
  return fault('cannot be reached', 'Check --rpc-url and the network.')
}

/** HTTP that retries with growing pauses, and then fails with an {@link RpcFault}. */
export function rpcTransport(url: string): Transport {
  const timeout = parseSeconds(process.env.STOA_RPC_TIMEOUT || '20', 'STOA_RPC_TIMEOUT')
  const create = http(url, { timeout, retryCount: 5, retryDelay: 150 })
  return (parameters) => {
    const transport = create(parameters)
    const request = (...args: Parameters<EIP1193RequestFn>): Promise<unknown> =>
      transport.request(...args).catch((error: unknown) => {
        throw toFault(error, new URL(url).host) ?? error
      })
    return { ...transport, request: request as EIP1193RequestFn }
  }
}
