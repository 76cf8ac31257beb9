import type { Client } from 'viem'
import { steady } from '../rpc/steady.js'
import { RangeLimit } from './range-limit.js'

/** Where final logs are kept between scans. It may lose anything at any time. */
export interface LogStore {
  get(key: string): string | null | undefined
  set(key: string, text: string | undefined): void
}

/** A scan that is about to make very many requests. */
export interface LongScan {
  blocks: number
  /** How many blocks the node serves at a time. */
  span: number
  requests: number
  /** At the pace so far. */
  seconds: number
}

/** How a program keeps logs, and tells of its scans. */
export interface ScanSettings {
  store: LogStore
  /** Gives what reports a scan's progress, where its caller has nothing of its own. */
  progress?: (() => (done: number, total: number) => void) | undefined
  onLongScan?: ((scan: LongScan) => void) | undefined
  /** Names the nodes, for logs that nothing can check. */
  source?: string | undefined
}

/** What all the scans of one client share. */
export interface Scanner extends ScanSettings {
  limit: RangeLimit
  /** Scans take turns, so that each can use what the last has learnt and kept. */
  queue: Promise<unknown>
}

const KEPT_IN_MEMORY = 8
const scanners = new WeakMap<object, Scanner>()

function memoryStore(): LogStore {
  const texts = new Map<string, string>()
  return {
    get: (key) => texts.get(key),
    set(key, text) {
      texts.delete(key)
      if (text !== undefined) texts.set(key, text)
      for (const old of [...texts.keys()].slice(0, -KEPT_IN_MEMORY)) texts.delete(old)
    },
  }
}

/** A client's scanner. By default it keeps the logs of its last few scans in memory. */
export function scannerOf(client: Client): Scanner {
  const { request } = steady(client)
  const scanner = scanners.get(request) ?? { store: memoryStore(), limit: new RangeLimit(), queue: Promise.resolve() }
  scanners.set(request, scanner)
  return scanner
}

/** Sets how a client's scans keep their logs and tell of themselves. */
export function configureScans(client: Client, settings: ScanSettings): void {
  Object.assign(scannerOf(client), settings)
}
