import { readFileSync, statSync } from 'node:fs'
import { formatNumber } from '../../sdk/format.js'
import type { Findings, InputFile } from './findings.js'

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

/** The message for a file past a limit. */
export function sizeFault(bytes: number, limit: number): string {
  return `is ${formatNumber(Math.ceil(bytes / 1e5) / 10)} MB, past the limit of ${limit / 1e6} MB.`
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

/** The Unicode encoding that a byte-order mark shows, or else the zero halves of UTF-16's ASCII characters. */
export function unicodeEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be'
  return 'utf-8'
}

function decodeLegacy(bytes: Uint8Array, file: string, findings: Findings): string {
  // Without `stream`, Node 20 decodes Windows-1252 as Latin-1, which loses € and curly quotes.
  const text = new TextDecoder('windows-1252').decode(bytes, { stream: true })
  const sample = /[\p{L}\d]*[^\0-\x7f][\p{L}\d]*/u.exec(text)?.[0]
  if (/[\xc2-\xdf][\x80-\xbf]/.test(Buffer.from(bytes).toString('latin1')) && /[ÂÃ][^\0-\x7f]|â€/.test(text)) {
    findings.problems.push({ file, message: 'mixes UTF-8 with another encoding. Save it again as UTF-8.' })
  } else {
    const message = `is not UTF-8, and was read as Windows-1252. If "${sample}" is wrong, save it as UTF-8.`
    findings.warnings.push({ file, message })
  }
  return text
}

/** Text however it was saved, with `\n` line ends and composed accents. Nothing if the bytes are not text. */
export function decodeText(bytes: Uint8Array, file: string, findings: Findings): string | undefined {
  const encoding = unicodeEncoding(bytes)
  let text: string | undefined
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    if (encoding === 'utf-8' && !bytes.includes(0)) text = decodeLegacy(bytes, file, findings)
  }
  if (text === undefined || text.includes('\0')) {
    findings.problems.push({ file, message: 'is not text in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8.' })
    return undefined
  }
  // Joined files have marks in the middle, and DOS programs end a file with Ctrl-Z.
  const unmarked = text.replaceAll('\ufeff', '')
  return tidy(unmarked.endsWith('\x1a') ? unmarked.slice(0, -1) : unmarked)
}

function tidy(text: string): string {
  return text.replace(/\r*\n|\r/g, '\n').normalize('NFC')
}

/** A value without the spaces, visible or not, that surround it. */
export function clean(value: string): string {
  return tidy(value)
    .trim()
    .replace(/^[\u200b\u200e\u200f\u2060]+|[\u200b\u200e\u200f\u2060]+$/g, '')
    .trim()
}

/** A header or key without its case and spacing: `Token ID`, `token_id` and `tokenId` are one. */
export function keyOf(name: string): string {
  return name.toLowerCase().replace(/[\s_-]+/g, '')
}

/** The whole number that `3`, `003`, `3.0`, `#3` or a spreadsheet's `'3` stands for. `1.000` could be a thousand. */
export function parseId(text: string): number | undefined {
  const digits = /^['#]?(\d+)(?:[.,]0{1,2})?$/.exec(text)?.[1]
  return digits !== undefined && Number.isSafeInteger(Number(digits)) ? Number(digits) : undefined
}
