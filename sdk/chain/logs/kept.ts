// Logs that were read before. A block's hash covers every block before it, so they are right for as long as the chain
// still has their anchor: a reset, another chain with the same id and a deep reorg all show there.
import { type Client, type Hex, keccak256, numberToHex, type RpcLog, stringToHex } from 'viem'
import { explained } from '../contract-error.js'
import { steady } from '../rpc/steady.js'
import type { LogStore } from './scanner.js'

/** A block that is at or after the last of some logs. */
export interface Anchor {
  number: number
  hash: Hex
}

/** All the logs that match a filter, from one block to another. */
export interface Kept {
  from: number
  to: number
  anchor: Anchor
  logs: RpcLog[]
}

const VERSION = 1

/** The name under which the logs of a filter are kept. */
export function keyOf(filter: object): string {
  return keccak256(stringToHex(JSON.stringify([VERSION, filter]).toLowerCase())).slice(2, 34)
}

/** A block as an anchor, if the node has it. */
export async function anchorAt(client: Client, number: number): Promise<Anchor | undefined> {
  const request = steady(client).request({ method: 'eth_getBlockByNumber', params: [numberToHex(number), false] })
  const hash = (await explained(request))?.hash
  return hash ? { number, hash } : undefined
}

/** FNV-1a. It shows damage, at a small part of Keccak's cost in time. */
function checksum(text: string): string {
  let sum = 0x811c9dc5
  for (let index = 0; index < text.length; index++) sum = Math.imul(sum ^ text.charCodeAt(index), 0x01000193)
  return (sum >>> 0).toString(16).padStart(8, '0')
}

/** What was kept, unless it is damaged or from a chain that this one no longer is. */
export async function loadKept(client: Client, store: LogStore, key: string): Promise<Kept | undefined> {
  const text = store.get(key)
  const json = text?.slice(8)
  if (!json || !text?.startsWith(checksum(json))) return undefined
  const kept = JSON.parse(json) as Kept
  return (await anchorAt(client, kept.anchor.number))?.hash === kept.anchor.hash ? kept : undefined
}

/** Keeps those of some logs that are not after their anchor. */
export function saveKept(store: LogStore, key: string, { from, to, anchor, logs }: Kept): void {
  const final = logs.filter(({ blockNumber }) => Number(blockNumber) <= anchor.number)
  const json = JSON.stringify({ from, to: Math.min(to, anchor.number), anchor, logs: final })
  store.set(key, checksum(json) + json)
}
