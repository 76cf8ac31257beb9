import { sizeFault } from './report.js'

const MAX_UNPACKED_BYTES = 200_000_000

interface ZipEntry {
  name: string
  size: number
  data: Uint8Array
  isDeflated: boolean
}

/** A zip archive's directory. */
function entriesOf(zip: Uint8Array): ZipEntry[] {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.byteLength)
  const short = (at: number): number => view.getUint16(at, true)
  const long = (at: number): number => view.getUint32(at, true)
  let end = zip.length - 22
  while (long(end) !== 0x06054b50) end--
  const entries: ZipEntry[] = []
  for (let at = long(end + 16); long(at) === 0x02014b50; at += 46 + short(at + 28) + short(at + 30) + short(at + 32)) {
    const header = long(at + 42)
    const start = header + 30 + short(header + 26) + short(header + 28)
    entries.push({
      name: new TextDecoder().decode(zip.subarray(at + 46, at + 46 + short(at + 28))),
      size: long(at + 24),
      data: zip.subarray(start, start + long(at + 20)),
      isDeflated: short(at + 10) === 8,
    })
  }
  return entries
}

/** Unpacks a sheet only as far as it takes to tell. Rows that have a style and no value do not count. */
async function hasRows({ data, isDeflated }: ZipEntry, count: number): Promise<boolean> {
  const stored = new Blob([new Uint8Array(data)]).stream()
  const xml = isDeflated ? stored.pipeThrough(new DecompressionStream('deflate-raw')) : stored
  const reader = xml.pipeThrough(new TextDecoderStream()).getReader()
  let [found, unfinished] = [0, '']
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const rows = (unfinished + chunk.value).split('</row>')
    unfinished = rows.pop()?.slice(-10_000) ?? ''
    found += rows.filter((row) => /[^>]<\/[vt]>/.test(row)).length
    if (found >= count) return reader.cancel().then(() => true)
  }
  return false
}

/** A cell as the spreadsheet would write it to CSV. */
function toText(cell: unknown): string {
  if (cell instanceof Date) return cell.toISOString().replace(/(T00:00:00)?\.\d+Z$/, '')
  if (typeof cell === 'boolean') return String(cell).toUpperCase()
  // A spreadsheet shows 15 digits, and stores 0.1 + 0.2 with more.
  if (typeof cell === 'number') return String(Number(cell.toPrecision(15)))
  return String(cell ?? '')
}

/** The sheets of an .xlsx file with every cell as text, or what is wrong. A sheet of `tooMany` rows is not read. */
export async function readWorkbook(
  bytes: Uint8Array,
  tooMany: number,
): Promise<{ name: string; records: string[][] }[] | { fault: string } | 'too-long'> {
  const { default: read } = await import('read-excel-file/universal')
  try {
    const entries = entriesOf(bytes)
    const size = entries.reduce((sum, entry) => sum + entry.size, 0)
    if (size > MAX_UNPACKED_BYTES) return { fault: `once unpacked ${sizeFault(size, MAX_UNPACKED_BYTES)}` }
    for (const entry of entries) {
      if (/worksheets\/[^/]+\.xml$/.test(entry.name) && (await hasRows(entry, tooMany))) return 'too-long'
    }
    const sheets = await read(new Uint8Array(bytes).buffer)
    return sheets.map(({ sheet, data }) => ({ name: sheet, records: data.map((cells) => cells.map(toText)) }))
  } catch {
    return { fault: 'is damaged, or is not an .xlsx file. Save it again as .xlsx or CSV.' }
  }
}
