import { quote } from '../../../sdk/format.js'
import { webLink } from '../../../sdk/metadata/token.js'
import type { Findings, InputFile } from '../../input/findings.js'
import { columnLetter, type Row, readTable } from '../../input/table.js'
import { parseId } from '../../input/text.js'
import { checkFields, type Draft, hasControl } from './draft.js'
import { tooManyFault } from './scan.js'
import { isHeader, readHeader } from './table-header.js'
import { tableTraits } from './table-traits.js'
import { isShortened, scientific } from './table-values.js'

const FAILED_FORMULA = /^#(N\/A|(DIV\/0|REF|VALUE|NUM|NULL|SPILL|CALC|ERROR)!|NAME\?)$|^Err:5\d\d$/

function cellFault(text: string, header: string | undefined): string | undefined {
  if (text && !header) return 'has no header. If it belongs to the cell before, put that cell in quotes'
  if (FAILED_FORMULA.test(text)) return 'is a formula that failed'
  if (isShortened(text)) return 'is a long number whose last digits a spreadsheet cut. Format the column as text'
  if (text === '[object Object]') return 'is what a program wrote in place of the value'
  return hasControl(text) ? 'has a control character' : undefined
}

function checkCells({ row, cells }: Row, header: Row, file: string, findings: Findings): void {
  for (const [index, text] of cells.entries()) {
    const fault = cellFault(text, header.cells[index])
    const column = header.cells[index] || columnLetter(index)
    if (fault) findings.problems.push({ file, row, column, message: `${quote(text)} ${fault}.` })
  }
}

/** Reads `tokens.csv` or `tokens.xlsx`, in OpenSea's manifest format or with plain columns. Nothing if it is unreadable. */
export async function readTokenTable(input: InputFile, findings: Findings): Promise<Draft[] | undefined> {
  const { file } = input
  const table = await readTable(input, isHeader, findings)
  if (!table) return undefined
  const { header, rows } = table
  const fault = tooManyFault(rows.length, 'rows')
  if (!header || fault) {
    const message = fault ?? 'needs a header row with a tokenID or a file_name column, to join each row to its image.'
    findings.problems.push({ file, message })
    return undefined
  }
  for (const { row, cells } of table.above) {
    const message = `${quote(cells.filter(Boolean).join(' '))} stands above the header, and is left out as a title.`
    findings.warnings.push({ file, row, message })
  }

  checkCells(header, header, file, findings)
  const columns = readHeader(header, file, findings)
  const traits = tableTraits(table, columns, file, findings)
  const { fields } = columns
  return rows.map(({ row, cells }, rowIndex) => {
    const cell = (field: string): string | undefined => cells[fields.get(field) ?? -1] || undefined
    const at: Draft['at'] = (field) => ({ file, row, column: header.cells[fields.get(field) ?? -1] })
    const refuse = (field: string, message: string): void => void findings.problems.push({ ...at(field), message })
    checkCells({ row, cells }, header, file, findings)

    const idText = cell('id') ?? ''
    const id = fields.has('id') ? (parseId(String(scientific(idText) ?? idText)) ?? null) : undefined
    if (id === null) refuse('id', idText ? `${quote(idText)} is not a whole number from 0 up.` : 'is empty.')
    const video = cell('youtube_url')
    if (video && !webLink.safeParse(video).success) refuse('youtube_url', `${quote(video)} is not a web link.`)
    const json = {
      name: cell('name'),
      description: cell('description'),
      external_url: cell('external_url'),
      background_color: cell('background_color'),
      attributes: traits[rowIndex],
    }
    const links = { image: cell('image'), animation: cell('animation_url') }
    return { at, id, ...links, fields: checkFields(json, at, findings), extras: { youtube_url: video } }
  })
}
