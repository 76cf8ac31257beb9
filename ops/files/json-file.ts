import { existsSync, readFileSync } from 'node:fs'
import { StoaError } from '../../sdk/errors.js'
import { toJson } from '../cli/output.js'
import { readFault } from '../input/text.js'
import { replaceFile } from './replace-file.js'

/** Writes a value as a JSON file, whole or not at all. */
export function writeJsonFile(path: string, value: unknown): void {
  replaceFile(path, `${toJson(value)}\n`)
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
