import { existsSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { StoaError } from '../../sdk/errors.js'
import { isWithin } from '../input/folder.js'
import { atExit } from '../process/signals.js'

const SCRATCH = '.stoa-partial-'

/** Runs `work` with a new folder in `parent`, and removes the folder however the work ends, Ctrl-C included. */
export async function withScratchFolder<Value>(
  parent: string,
  work: (folder: string) => Promise<Value>,
): Promise<Value> {
  mkdirSync(parent, { recursive: true })
  const folder = mkdtempSync(join(parent, SCRATCH))
  const remove = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
  const callOff = atExit(remove)
  try {
    return await work(folder)
  } finally {
    callOff()
    remove()
  }
}

/** The real path of something that may not exist yet. */
function realPath(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realPath(dirname(resolve(path))), basename(resolve(path)))
}

/** Refuses an output that would change the input. */
export function assertApart(input: string, out: string): void {
  if (!isWithin(realPath(input), realPath(out)) && !isWithin(realPath(out), realPath(input))) return
  throw new StoaError(`The output ${out} and the input ${input} lie in one another.`, {
    hint: 'The input is never changed. Choose an --out beside it.',
  })
}

/** The names in an output folder that would be missed if it were replaced. */
export function namesIn(out: string): string[] {
  return readdirSync(out).filter((name) => !name.startsWith(SCRATCH) && !/^(\.DS_Store|Thumbs\.db)$/.test(name))
}

/** Lets `write` make a file or folder at a scratch path, and puts it in place of `out` only once it is whole. */
export function writeWhole<Value>(out: string, write: (path: string) => Promise<Value>): Promise<Value> {
  const target = realPath(out)
  // A folder that exists is filled, not replaced: it may be the working folder, or a mounted one.
  const isFolder = statSync(target, { throwIfNoEntry: false })?.isDirectory()
  return withScratchFolder(isFolder ? target : dirname(target), async (scratch) => {
    const made = join(scratch, 'new')
    const earlier = isFolder ? namesIn(target) : []
    const value = await write(made)
    for (const name of earlier) renameSync(join(target, name), join(scratch, `old-${name}`))
    if (!isFolder) renameSync(made, target)
    else for (const name of readdirSync(made)) renameSync(join(made, name), join(target, name))
    return value
  })
}
