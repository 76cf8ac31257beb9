import { readFileSync, statSync } from 'node:fs'
import { StoaError } from '../../sdk/errors.js'
import { quote } from '../../sdk/format.js'
import { decodeBytes } from '../../sdk/tables/decode.js'
import { sizeFault } from '../../sdk/tables/report.js'
import type { Findings, InputFile } from './findings.js'

export { clean, keyOf, parseId } from '../../sdk/tables/cells.js'
export { unicodeEncoding } from '../../sdk/tables/decode.js'
export { sizeFault }

const READ_FAULTS: Record<string, string> = {
  ENOENT: 'was not found.',
  ENOTDIR: 'was not found.',
  EISDIR: 'is a folder, not a file.',
  EACCES: 'cannot be read: permission denied.',
}

/** Why a file could not be read, as the end of a sentence that starts with its name. */
export function readFault(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException
  return READ_FAULTS[code] ?? `cannot be read: ${message}.`
}

/** A whole file, unless it is missing or larger than `limit`. */
export function readBytes({ path, file }: InputFile, limit: number, findings: Findings): Buffer | undefined {
  try {
    const { size } = statSync(path)
    if (size <= limit) return readFileSync(path)
    findings.problems.push({ file, message: sizeFault(size, limit) })
  } catch (error) {
    findings.problems.push({ file, message: readFault(error) })
  }
  return undefined
}

/** A file's text however it was saved. Nothing if it cannot be read with trust. */
export function decodeText(bytes: Uint8Array, file: string, findings: Findings, encoding?: string): string | undefined {
  return decodeBytes(bytes, { file, encoding }, findings)
}

const CODE_PAGES: Record<string, string> = { 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5' }

/** The encoding that `--encoding` names, if it is given. */
export function parseEncoding(name: string | undefined): string | undefined {
  if (name === undefined) return undefined
  const page = /^(?:cp|win|windows)?-?(\d{3,4})$/i.exec(name.trim())?.[1]
  try {
    return new TextDecoder(page ? (CODE_PAGES[page] ?? `cp${page}`) : name).encoding
  } catch {
    throw new StoaError(`--encoding ${quote(name)} is not known.`, {
      hint: 'Common ones are windows-1250, windows-1251, windows-1252, gbk, big5, shift_jis and euc-kr.',
    })
  }
}
