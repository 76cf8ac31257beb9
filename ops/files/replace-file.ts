import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname } from 'node:path'
import { StoaError } from '../../sdk/errors.js'

function writeParts(path: string, parts: Iterable<string>, flush: boolean): void {
  const file = openSync(path, 'w')
  try {
    for (const part of parts) writeFileSync(file, part)
    if (flush) fsyncSync(file)
  } finally {
    closeSync(file)
  }
}

/**
 * Writes a file such that, whenever the process is killed, it holds the old content or the new. `flush` waits for the
 * disk, so that this holds through a power cut too.
 */
export function replaceFile(
  path: string,
  content: Uint8Array | string | Generator<string>,
  { flush = true } = {},
): void {
  const partial = `${path}.${process.pid}.partial`
  try {
    mkdirSync(dirname(path), { recursive: true })
    if (typeof content === 'string' || content instanceof Uint8Array) writeFileSync(partial, content, { flush })
    else writeParts(partial, content, flush)
    renameSync(partial, path)
  } catch (cause) {
    if (existsSync(partial)) rmSync(partial)
    throw new StoaError(`${path} cannot be written (${(cause as NodeJS.ErrnoException).code}).`, { cause })
  }
}

const HEAD_BYTES = 100_000

function readHead(path: string): string {
  const head = Buffer.alloc(HEAD_BYTES)
  const file = openSync(path, 'r')
  try {
    return head.toString('utf8', 0, readSync(file, head))
  } finally {
    closeSync(file)
  }
}

/** Lets an `--out` replace only an earlier file of its kind, which is told by a mark near its start. */
export function assertReplaceable(path: string, kind: string, mark: RegExp): void {
  const found = statSync(path, { throwIfNoEntry: false })
  if (!found || (found.isFile() && (found.size === 0 || mark.test(readHead(path))))) return
  throw new StoaError(`${path} exists, and is not ${kind}.`, { hint: 'Choose another --out.' })
}
