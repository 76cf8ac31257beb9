import { StoaError } from '../errors.js'
import { isRecord } from '../stored.js'
import { isWebUrl } from '../url.js'

/** How to reach a server that `stoa serve` runs. */
export interface ServerOptions {
  /** Such as `https://rewards.example.org`. */
  url: string
  /** Default: the global one. */
  fetch?: typeof fetch | undefined
  /** For each request. Default: 30 s. */
  timeoutMs?: number | undefined
}

/** The server refused a request, or gave no usable answer. */
export class ServerError extends StoaError {
  override name = 'ServerError'
  /** The HTTP status, or 0 if there was no answer. */
  readonly status: number
  /** The problem's `code`; or `unreachable`, or `bad-answer`. */
  readonly code: string
  /** The whole RFC 9457 problem. */
  readonly problem: Readonly<Record<string, unknown>>

  constructor(status: number, problem: Record<string, unknown>, cause?: unknown) {
    super(String(problem.detail), { cause })
    this.status = status
    this.code = String(problem.code)
    this.problem = problem
  }
}

/** A request. A query value that is undefined is left out. */
export interface ServerRequest {
  method?: string | undefined
  query?: Record<string, string | number | boolean | undefined> | undefined
  body?: unknown
  headers?: Record<string, string> | undefined
}

/** The URL of a path on the server, which may itself be under a path. */
export function serverUrl({ url }: ServerOptions, path: string, query: ServerRequest['query'] = {}): URL {
  if (!isWebUrl(url) || new URL(url).username) {
    throw new StoaError("The server's URL must be an http:// or https:// URL, with no user name or password.")
  }
  const target = new URL(url)
  target.pathname = `${target.pathname.replace(/\/+$/, '')}${path}`
  for (const [name, value] of Object.entries(query)) {
    if (value !== undefined) target.searchParams.set(name, String(value))
  }
  return target
}

/** Sends a request, and gives its JSON. Anything but success rejects with a {@link ServerError}. */
export async function requestJson<Value>(
  server: ServerOptions,
  path: string,
  { method, query, body, headers }: ServerRequest = {},
): Promise<Value> {
  const url = serverUrl(server, path, query)
  const [unfit] = Object.entries(headers ?? {}).find(([, value]) => /[^ -~\x80-\xff]/.test(value.trim())) ?? []
  if (unfit) throw new StoaError(`The ${unfit} header has a character that HTTP cannot carry.`)
  const signal = AbortSignal.timeout(server.timeoutMs ?? 30_000)
  const hasBody = body !== undefined
  let response: Response
  let text: string
  try {
    response = await (server.fetch ?? fetch)(url, {
      method: method ?? (hasBody ? 'POST' : 'GET'),
      headers: { ...(hasBody && { 'content-type': 'application/json' }), ...headers },
      body: hasBody ? JSON.stringify(body) : null,
      signal,
    })
    text = await response.text()
  } catch (cause) {
    const detail = `The server at ${url.host} ${signal.aborted ? 'did not answer in time' : 'cannot be reached'}.`
    throw new ServerError(0, { code: 'unreachable', detail }, cause)
  }
  const json = parseJson(text)
  if (response.ok && json !== undefined) return json as Value
  if (isRecord(json) && json.code && json.detail) throw new ServerError(response.status, json)
  const detail = `The server at ${url.host} answered HTTP ${response.status}, and not as \`stoa serve\` does.`
  throw new ServerError(response.status, { code: 'bad-answer', detail })
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}
