// Our own splitter, since it must run in a page as in Node, and stop as soon as its caller has read enough.

/** A quote that is opened and never closed. */
export class OpenQuoteError extends Error {
  readonly row: number

  constructor(row: number) {
    super('a quote is opened and never closed.')
    this.row = row
  }
}

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1)
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2)
  return at
}

/** The records of CSV text with `\n` line ends. Quotes that do not surround a whole cell are part of it. */
export function* splitRecords(text: string, delimiter: string): Generator<string[]> {
  const stop = `\\n\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`
  const opening = new RegExp(`[^\\S${stop}]*"`, 'y')
  const rest = new RegExp(`[^${stop}]*`, 'y')
  const endOf = (pattern: RegExp, from: number): number => {
    pattern.lastIndex = from
    return pattern.test(text) ? pattern.lastIndex : -1
  }

  for (let at = 0, row = 1; at < text.length; row++) {
    const record: string[] = []
    do {
      const inside = endOf(opening, at)
      const closing = inside < 0 ? at : closingQuote(text, inside - 1)
      if (closing < 0) throw new OpenQuoteError(row)
      const end = endOf(rest, closing)
      const isQuoted = inside >= 0 && text.slice(closing + 1, end).trim() === ''
      record.push(isQuoted ? text.slice(inside, closing).replaceAll('""', '"') : text.slice(at, end))
      at = end + 1
    } while (text[at - 1] === delimiter)
    yield record
  }
}
