import type { Address } from 'viem'

/** What Ponder's process is told. It travels in a variable, since the URLs hold secrets. */
export interface Job {
  rpcUrls: readonly string[]
  timeoutMs: number
  chainId: number
  local: boolean
  diamond: Address
  fromBlock: number
  database: { kind: 'pglite'; directory: string } | { kind: 'postgres'; connectionString: string }
}

export const JOB_VARIABLE = 'STOA_INDEX_JOB'

/** What the server answers to Ponder's process. */
export interface ServerCalls {
  /** Ponder is about to be shown this head. See `guardFinality`. */
  admit(head: number): Promise<void>
  /** The tables exist, and nothing has been indexed since the start. */
  opened(): Promise<void>
}

/** What Ponder's process answers to the server. */
export interface PonderCalls {
  /** Only that process can open the embedded database. */
  query(text: string, values: unknown[]): Promise<unknown[]>
}
