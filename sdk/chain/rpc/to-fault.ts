import { NoChain, RpcFault, type RpcFaultKind, RpcTimeout, rpcAt } from './fault.js'
import { type NodeError, readNodeError, withoutUrl } from './node-error.js'

/** HTTP's code, EIP-1474's, QuickNode's and Base's. */
const LIMIT_CODES: readonly unknown[] = [429, -32005, -32007, -32016]
const LIMITED = /rate.?limit|too many requests|requests? (limit|rate|count)|per second/i
const BEHIND = /header not found|block not found|unknown block|beyond (the )?current head|after last accepted/i
const PRUNED = /missing trie node|historical state|state.*(not available|unavailable)|pruned|archive/i
/** What the EVM or the pool of transactions has to say. That is an answer, under whatever code it comes. */
const VERDICT = /revert|evm|execution|gas|opcode|jump|stack|funds|nonce|underpriced|fee|known|already/i
const TOO_MANY_LOGS = /range|results|response size|too (large|wide|big|many logs)|blocks|query (duration|timeout)/i
const INTERNAL_ERROR = -32603
const NO_SUCH_METHOD: readonly unknown[] = [-32601, -32004]

function asksTooManyLogs({ status, text, is }: NodeError): boolean {
  return status === 413 || is('ResponseBodyTooLargeError') || (TOO_MANY_LOGS.test(text) && !LIMITED.test(text))
}

/** The node's failure in an error, or nothing if the error is its answer: a revert, a refused send, too wide a range. */
export function toFault(error: unknown, method?: string, knownHost?: string): RpcFault | undefined {
  const found = readNodeError(error)
  const { code, status, text, is } = found
  const host = found.host ?? knownHost
  const options = (hint: string): { hint: string; cause: unknown } => ({ hint, cause: withoutUrl(error) })
  const fault = (kind: RpcFaultKind, what: string, hint: string): RpcFault =>
    new RpcFault(`${rpcAt(host)} ${what}.`, { kind, ...options(hint) })

  if (found.hasRevertData || /revert/i.test(text) || NO_SUCH_METHOD.includes(code)) return undefined
  if (is('TimeoutError')) {
    return new RpcTimeout(`${rpcAt(host)} did not answer in time.`, options('Try again, or raise STOA_RPC_TIMEOUT.'))
  }
  if (code !== undefined && BEHIND.test(text)) {
    return fault('behind', `does not have that block yet (${text})`, 'Try again, or use an RPC that is in sync.')
  }
  if (code !== undefined && PRUNED.test(text)) {
    return fault('pruned', `no longer keeps a block that old (${text})`, 'Use an archive node, alone or as a fallback.')
  }
  if (method === 'eth_getLogs' && status !== 429 && asksTooManyLogs(found)) return undefined
  if (status === 429 || LIMIT_CODES.includes(code) || LIMITED.test(text)) {
    const how = status === 429 ? status : text
    return fault('limited', `is limiting requests (${how})`, 'Try again later, or use another RPC.')
  }
  if (status === 401 || status === 403) {
    return fault('refused', `refused access (${status})`, 'Check the key in the RPC URL.')
  }
  if (code !== undefined && VERDICT.test(text.replace(/unknown/gi, ''))) return undefined
  if (status !== undefined && (code === undefined || status >= 500)) {
    const kind = status >= 500 || status === 408 ? 'down' : 'refused'
    return fault(kind, `answered with HTTP ${status}`, 'Check the RPC URL, or try again.')
  }
  if (code === INTERNAL_ERROR) return fault('down', `failed (${text})`, 'Try again, or use another RPC.')
  if (code !== undefined) {
    return method === 'eth_call' ? fault('refused', `would not run a call (${text})`, 'Try another RPC.') : undefined
  }
  if (is('ECONNREFUSED')) {
    const hint = 'Start a local one with `stoa dev`, or check the RPC URL (--rpc-url or STOA_RPC_URL).'
    return new NoChain(`No chain is running at ${host}.`, options(hint))
  }
  if (is('SyntaxError')) return fault('down', 'did not answer with JSON-RPC', 'Check the RPC URL.')
  const lost = ['HttpRequestError', 'WebSocketRequestError', 'SocketClosedError'].some(is)
  return lost ? fault('down', 'cannot be reached', 'Check the RPC URL and the network.') : undefined
}
