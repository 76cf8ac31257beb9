import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { type Hex, toHex } from 'viem'
import type { Context } from '../context.js'
import { findPackage } from '../peers.js'
import type { Anchor, Lead } from './database/database.js'

/** The anchor is set this far ahead of need, so that it moves only now and then. */
const STEP = 5

/** How many blocks Ponder can undo on this chain. */
export async function reorgWindow(id: number): Promise<number> {
  const file = join(findPackage('ponder') as string, 'dist/esm/utils/finality.js')
  const finality: { getFinalityBlockCount(options: { chain: { id: number } }): number } = await import(
    pathToFileURL(file).href
  )
  return finality.getFinalityBlockCount({ chain: { id } })
}

/**
 * Ponder takes a block for final once it is `window` deep, and never looks at it again, even after a restart. So before
 * it is shown a head, the hash of a block at least that late is stored, and the one stored before is checked against
 * the chain. Gives the function that does so, which calls `onDiverged` and rejects if the chain has changed beneath.
 */
export function guardFinality(
  { chain }: Context,
  lead: Pick<Lead, 'writeAnchor'>,
  options: { anchor: Anchor | undefined; window: number; onDiverged: () => void },
): (head: number) => Promise<void> {
  let { anchor } = options
  let turn: Promise<unknown> = Promise.resolve()

  async function hashAt(block: number): Promise<Hex> {
    const found = await chain.client.request({ method: 'eth_getBlockByNumber', params: [toHex(block), false] })
    if (!found?.hash) throw new Error(`The RPC does not have block ${block}, so it is far behind.`)
    return found.hash
  }

  async function admit(head: number): Promise<void> {
    const final = head - options.window
    const block = Math.max(final + STEP, 0)
    // The new one is read first. If the old one still stands after that, both are of one chain.
    const next = !anchor || final > anchor.block ? { block, hash: await hashAt(block) } : undefined
    // A real chain does not shrink, so there it is the node that is behind.
    const wasReset = anchor && chain.local && head < anchor.block
    if (anchor && (wasReset || (await hashAt(anchor.block)) !== anchor.hash)) {
      options.onDiverged()
      throw new Error(`Block ${anchor.block} is no longer the one that was indexed.`)
    }
    if (!next) return
    await lead.writeAnchor(next)
    anchor = next
  }

  return (head) => {
    const result = turn.then(() => admit(head))
    turn = result.catch(() => {})
    return result
  }
}
