/** A row that has something in it, numbered as a spreadsheet shows it. */
export interface Row {
  row: number
  cells: string[]
}

/** Text with `\n` line ends and composed accents. */
export function tidy(text: string): string {
  const parts: string[] = []
  // Some lines at a time, since each step takes many times its text in memory.
  for (let at = 0; at < text.length; ) {
    const end = text.indexOf('\n', at + 100_000) + 1 || text.length
    parts.push(
      text
        .slice(at, end)
        .replace(/\r+\n|\r/g, '\n')
        .normalize('NFC'),
    )
    at = end
  }
  return parts.join('')
}

/** A value without the spaces, visible or not, that surround it. */
export function clean(value: string): string {
  if (!/[^!-~]/.test(value)) return value
  return tidy(value)
    .trim()
    .replace(/^[\u200b\u200e\u200f\u2060]+|[\u200b\u200e\u200f\u2060]+$/g, '')
    .trim()
}

/** `="007"` is how exports keep a spreadsheet from reading text as a number or a formula. */
function unwrapped(cell: string): string {
  return /^="(.*)"$/.exec(cell)?.[1]?.replaceAll('""', '"') ?? cell
}

/** The records that hold something, cleaned. No more than `most` of them are taken from `records`. */
export function toRows(records: Iterable<readonly string[]>, most: number): Row[] {
  const rows: Row[] = []
  let row = 0
  for (const record of records) {
    row++
    const cells = record.map((cell) => unwrapped(clean(cell)))
    if (cells.some(Boolean) && rows.push({ row, cells }) >= most) break
  }
  return rows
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

/** A spreadsheet's name for a column: A, B, … AA. */
export function columnLetter(index: number): string {
  return `${index >= 26 ? columnLetter(Math.floor(index / 26) - 1) : ''}${String.fromCharCode(65 + (index % 26))}`
}
