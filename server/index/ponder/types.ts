import type { Virtual } from 'ponder'
import type { Address, Hex } from 'viem'
import type { ponderConfig } from './config.js'
import type * as schema from './schema.js'

type Config = ReturnType<typeof ponderConfig>

/** Where handlers are added. */
export type Registry = Virtual.Registry<Config, typeof schema>

/** What a handler writes through. */
export type Store = Virtual.Context<Config, typeof schema, Virtual.EventNames<Config>>['db']

/** What every event has. */
export interface ChainEvent {
  block: { number: bigint; timestamp: bigint }
  log: { address: Address; logIndex: number }
  transaction: { hash: Hex }
}
