// What the command remembers between runs. Any of it may be deleted at any time.
import { readFileSync, rmSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { type Hex, keccak256, stringToHex } from 'viem'
import type { LastWrite } from '../../sdk/chain/rpc/after-writes.js'
import { toJson } from '../cli/output.js'
import { replaceFile } from '../files/replace-file.js'

/** Not in the working folder, which a team shares: what a signer checks must not rest on another's files. */
function cachePath(name: string): string {
  const { STOA_CACHE_DIR, XDG_CACHE_HOME } = process.env
  return join(STOA_CACHE_DIR || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'stoa-seasons'), name)
}

/** The text of a file in the cache, if it can be read. */
export function readCache(name: string): string | undefined {
  try {
    return readFileSync(cachePath(name), 'utf8')
  } catch {
    return undefined
  }
}

/** Writes a file in the cache or, with no text, removes it. Gives the reason if it cannot. */
export function writeCache(name: string, text: string | undefined): string | undefined {
  try {
    if (text === undefined) rmSync(cachePath(name), { force: true })
    else replaceFile(cachePath(name), text, { flush: false })
    return undefined
  } catch (error) {
    return (error as Error).message
  }
}

function readLastWrite(node: Hex): LastWrite['write'] {
  try {
    const kept = JSON.parse(readCache('last-write.json') ?? '') as {
      node: Hex
      block: string
      hash: Hex
      seenAt: number
    }
    return kept.node === node ? { ...kept, block: BigInt(kept.block) } : undefined
  } catch {
    return undefined
  }
}

/** The last write through an RPC, so that a command sees what the one before it did, whichever node answers it. */
export function lastWriteAt(rpcUrl: string): LastWrite {
  const node = keccak256(stringToHex(rpcUrl))
  let write = readLastWrite(node)
  return {
    get write() {
      return write
    },
    set write(newer) {
      if (newer && newer.hash !== write?.hash) writeCache('last-write.json', toJson({ node, ...newer }))
      write = newer
    },
  }
}
