import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { StoaError } from '../../sdk/errors.js'
import { toJson } from '../cli/output.js'
import { readFault } from '../input/text.js'

/** Writes a file such that, whenever the process is killed, it holds the old value or the new. */
export function writeJsonFile(path: string, value: unknown): void {
  const partial = `${path}.${process.pid}.partial`
  try {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(partial, `${toJson(value)}\n`, { flush: true })
    renameSync(partial, path)
  } catch (cause) {
    if (existsSync(partial)) rmSync(partial)
    throw new StoaError(`${path} cannot be written (${(cause as NodeJS.ErrnoException).code}).`, { cause })
  }
}

/** The value in a file that {@link writeJsonFile} wrote, or nothing if there is no such file. */
export function readJsonIfAny(path: string): unknown {
  if (!existsSync(path)) return undefined
  try {
    return JSON.parse(readFileSync(path, 'utf8').replace(/^\ufeff/, ''))
  } catch (cause) {
    const fault = cause instanceof SyntaxError ? 'is not valid JSON.' : readFault(cause)
    throw new StoaError(`${path} ${fault}`, { hint: 'Restore it from version control, or move it away.', cause })
  }
}
