import { tidy } from './cells.js'
import { decodeAs, firstForeignWord, looksWestern, readings } from './code-pages.js'
import type { Report } from './report.js'

/** What to call a file in messages, and how to read it if it is not Unicode. */
export interface TextSource {
  file: string
  /** What `--encoding` gave, as `TextDecoder` names it. */
  encoding?: string | undefined
  /** Lets any code page pass, where no text of the file is published. */
  onlyAsciiMatters?: boolean
}

/** The Unicode encoding that a byte-order mark shows, or else the zero halves of UTF-16's ASCII characters. */
export function unicodeEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be'
  return 'utf-8'
}

function decodeLegacy(bytes: Uint8Array, source: TextSource, report: Report): string | undefined {
  const { file, encoding, onlyAsciiMatters } = source
  const refuse = (message: string): undefined => void report.problems.push({ file, message })
  if (encoding) return decodeAs(encoding, bytes) ?? refuse(`is not in ${encoding}. Give another --encoding.`)

  const text = decodeAs('windows-1252', bytes) ?? ''
  // Accents and curly quotes in UTF-8, which other scripts can resemble only among more signs of their own.
  if (/[\0-\x7f](?:Ã[^\0-\x7f\xc0-\xff]|Â[\xa0-\xbf]|â€.)[\0-\x7f]|^ï»¿/.test(text)) {
    return refuse('mixes UTF-8 with another encoding. Save it again as UTF-8.')
  }
  if (onlyAsciiMatters) {
    report.warnings.push({ file, message: 'is not UTF-8. That changes no address or id, only words in messages.' })
    return text
  }
  if (!looksWestern(text)) {
    const choices = readings(bytes).join(', ')
    return refuse(`is not UTF-8. Save it as UTF-8, or name its encoding with --encoding: ${choices}.`)
  }
  const advice = `If "${firstForeignWord(text)}" is wrong, save it as UTF-8 or give --encoding.`
  report.warnings.push({ file, message: `is not UTF-8, and was read as Windows-1252. ${advice}` })
  return text
}

/** Text however it was saved, with `\n` line ends and composed accents. Nothing if it cannot be read with trust. */
export function decodeBytes(bytes: Uint8Array, source: TextSource, report: Report): string | undefined {
  const { file, encoding } = source
  const unicode = unicodeEncoding(bytes)
  let text = decodeAs(unicode, bytes)
  if (text === undefined && unicode === 'utf-8' && !bytes.includes(0)) {
    text = decodeLegacy(bytes, source, report)
    if (text === undefined) return undefined
  } else if (text === undefined || text.includes('\0')) {
    report.problems.push({ file, message: 'is not text in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8.' })
    return undefined
  } else if (encoding && encoding !== unicode && /[^\0-\x7f]/.test(text)) {
    report.warnings.push({ file, message: `is ${unicode.toUpperCase()}, so --encoding is not used for it.` })
  }
  // Joined files have marks in the middle, and DOS programs end a file with Ctrl-Z.
  const unmarked = text.replaceAll('\ufeff', '')
  return tidy(unmarked.endsWith('\x1a') ? unmarked.slice(0, -1) : unmarked)
}
