import { STATUS_CODES } from 'node:http'
import type { Context as Call } from 'hono'
import { HTTPException } from 'hono/http-exception'
import type { ContentfulStatusCode } from 'hono/utils/http-status'
import { RpcFault } from '../../sdk/chain/rpc/fault.js'
import { EnsError } from '../../sdk/ens/ens.js'
import { GatewayError } from '../../sdk/metadata/reader.js'

/** What an {@link HttpProblem} may carry besides its sentence. */
export interface ProblemOptions {
  headers?: Record<string, string>
  /** More members of the JSON. */
  fields?: Record<string, unknown>
}

/** A refusal, which is answered as RFC 9457 problem details. `code` is for programs, and the message for people. */
export class HttpProblem extends Error {
  override name = 'HttpProblem'
  readonly status: number
  readonly code: string
  readonly options: ProblemOptions

  constructor(status: number, code: string, detail: string, options: ProblemOptions = {}) {
    super(detail)
    this.status = status
    this.code = code
    this.options = options
  }
}

const ENS_STATUS = {
  'ens-off': 400,
  'bad-name': 400,
  'offchain-name': 400,
  'unknown-name': 404,
  'ens-unavailable': 503,
}

/** The problem that an error stands for, or nothing if it is a fault of ours. No message here names a host. */
export function knownProblem(error: unknown): HttpProblem | undefined {
  if (error instanceof HttpProblem) return error
  if (error instanceof EnsError) {
    const hint = error.code === 'ens-off' ? ` ${error.hint}` : ''
    return new HttpProblem(ENS_STATUS[error.code], error.code, `${error.message}${hint}`)
  }
  if (error instanceof RpcFault) return new HttpProblem(503, 'chain-unavailable', 'The chain cannot be read just now.')
  if (error instanceof GatewayError) {
    return new HttpProblem(502, 'gateway-unavailable', 'The IPFS gateway gave no usable answer.')
  }
  if (error instanceof HTTPException && error.status < 500) {
    const detail = error.status === 415 ? 'Send the body with Content-Type: application/json.' : error.message
    return new HttpProblem(error.status, 'invalid-request', detail)
  }
  return error instanceof Error ? knownProblem(error.cause) : undefined
}

/** What is said of a fault of ours. Its cause goes to the log alone. */
export const INTERNAL_PROBLEM: HttpProblem = new HttpProblem(500, 'internal', 'The server failed. Its log says why.')

/** Answers with a problem. */
export function sendProblem(c: Call, { status, code, message, options }: HttpProblem): Response {
  const body = { type: 'about:blank', title: STATUS_CODES[status], status, code, detail: message, ...options.fields }
  return c.body(JSON.stringify(body), status as ContentfulStatusCode, {
    'content-type': 'application/problem+json',
    'cache-control': 'no-store',
    ...options.headers,
  })
}
