import type { Findings } from './findings.js'
import { sizeFault } from './text.js'

const MAX_UNPACKED_BYTES = 200_000_000

/** What a zip archive's directory says that it unpacks to. */
function unpackedSize(zip: Buffer): number {
  const end = zip.lastIndexOf('PK\x05\x06')
  let total = 0
  for (let at = zip.readUInt32LE(end + 16); zip.toString('latin1', at, at + 4) === 'PK\x01\x02'; ) {
    total += zip.readUInt32LE(at + 24)
    at += 46 + zip.readUInt16LE(at + 28) + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32)
  }
  return total
}

/** A cell as the spreadsheet would write it to CSV. */
function toText(cell: unknown): string {
  if (cell instanceof Date) return cell.toISOString().replace(/(T00:00:00)?\.\d+Z$/, '')
  if (typeof cell === 'boolean') return String(cell).toUpperCase()
  // A spreadsheet shows 15 digits, and stores 0.1 + 0.2 with more.
  if (typeof cell === 'number') return String(Number(cell.toPrecision(15)))
  return String(cell ?? '')
}

/** The sheets of an .xlsx file, with every cell as text. */
export async function readSheets(
  bytes: Buffer,
  file: string,
  findings: Findings,
): Promise<{ name: string; records: string[][] }[] | undefined> {
  const { default: readWorkbook } = await import('read-excel-file/node')
  try {
    const size = unpackedSize(bytes)
    if (size <= MAX_UNPACKED_BYTES) {
      const sheets = await readWorkbook(bytes)
      return sheets.map(({ sheet, data }) => ({ name: sheet, records: data.map((cells) => cells.map(toText)) }))
    }
    findings.problems.push({ file, message: `once unpacked ${sizeFault(size, MAX_UNPACKED_BYTES)}` })
  } catch {
    findings.problems.push({ file, message: 'is damaged, or is not an .xlsx file. Save it again as .xlsx or CSV.' })
  }
  return undefined
}
