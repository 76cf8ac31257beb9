// Errors are read by their fields, since a user's client may come from another copy of viem than ours.
import { hostOf } from './fault.js'

type Link = Record<string, unknown>

/** What a failed request tells, from wherever in the error viem or a wallet has put it. */
export interface NodeError {
  /** JSON-RPC's. */
  code: number | undefined
  /** HTTP's. */
  status: number | undefined
  /** The node's own words, or else those of the innermost error. */
  text: string
  hasRevertData: boolean
  /** Absent unless it came over HTTP or a WebSocket. */
  host: string | undefined
  retryAfter: string | null | undefined
  /** Whether any of its causes has this name, or this code of the system's. */
  is: (name: string) => boolean
}

/** An error and its causes, outermost first. */
export function causesOf(error: unknown): Link[] {
  const links: Link[] = []
  for (let link = error as Link; typeof link === 'object' && link && !links.includes(link); link = link.cause as Link) {
    links.push(link)
  }
  return links
}

/** Reads an error of a request. */
export function readNodeError(error: unknown): NodeError {
  const links = causesOf(error).reverse()
  const first = <Value>(read: (link: Link) => unknown, type: string): Value | undefined =>
    links.map(read).find((value) => typeof value === type) as Value | undefined
  const isRevertData = (data: unknown): boolean => typeof data === 'string' && data.startsWith('0x')
  return {
    // The system's and the DOM's errors have numbers of their own.
    code: first(({ code }) => (links[0] instanceof DOMException ? undefined : code), 'number'),
    status: first(({ status }) => status, 'number'),
    text: (first<string>(({ details, message }) => details ?? message, 'string') ?? '').slice(0, 300),
    hasRevertData: links.some(({ data }) => isRevertData(data) || isRevertData((data as Link | undefined)?.data)),
    host: first(({ url }) => hostOf(url), 'string'),
    retryAfter: first(({ headers }) => (headers as Headers | undefined)?.get?.('Retry-After'), 'string'),
    is: (name) => links.some((link) => link.name === name || link.code === name),
  }
}

/** Cuts the URL in one of viem's errors down to its host, so that a program that logs the error logs no key. */
export function withoutUrl(error: unknown): unknown {
  const links = causesOf(error)
  const host = links.map(({ url }) => hostOf(url)).find(Boolean)
  if (host === undefined) return error
  const cut = (text: string): string => text.replace(/^URL: .*$/gm, `Host: ${host}`)
  for (const link of links) {
    if (hostOf(link.url)) link.url = new URL(String(link.url)).origin
    if (Array.isArray(link.metaMessages)) link.metaMessages = link.metaMessages.map((line) => cut(String(line)))
    if (link instanceof Error) for (const field of ['stack', 'message']) Reflect.set(link, field, cut(`${link[field]}`))
  }
  return error
}
