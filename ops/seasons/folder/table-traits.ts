import { quote } from '../../../sdk/format.js'
import type { Findings } from '../../input/findings.js'
import type { Row, Table } from '../../input/table.js'
import { standardAttributes } from './attributes.js'
import { warnOnce } from './draft.js'
import type { Columns } from './table-header.js'
import { type Cell, traitValues } from './table-values.js'

const ALL_TRAITS = /^(attributes|properties|traits)$/i

/** The traits in a cell that holds them all as JSON. */
function fromJson({ text, ...place }: Cell, findings: Findings): unknown[] {
  try {
    const warn = (message: string): void => warnOnce(findings, message, () => ({ ...place, message }))
    return [standardAttributes(JSON.parse(text), warn)].flat()
  } catch {
    findings.problems.push({ ...place, message: `${quote(text)} is not valid JSON. Give each trait a column.` })
    return []
  }
}

/** Each row's traits, in the order of their columns, and then those that name themselves. */
export function tableTraits(table: Table, { traits, pairs }: Columns, file: string, findings: Findings): unknown[][] {
  const cellAt = ({ row, cells }: Row, index: number): Cell => ({
    file,
    row,
    column: table.header?.cells[index],
    text: cells[index] ?? '',
  })
  const cellsOf = new Map<string, Cell[]>()
  const attributes = new Map<Cell, { trait_type: string; value: string | number }>()
  const add = (name: string, cell: Cell): unknown[] => {
    if (!cell.text) return []
    const attribute = { trait_type: name, value: cell.text }
    attributes.set(cell, attribute)
    if (!cellsOf.get(name)?.push(cell)) cellsOf.set(name, [cell])
    return [attribute]
  }

  const rows = table.rows.map((row) => [
    ...[...traits].flatMap(([name, index]) => {
      const cell = cellAt(row, index)
      const { text, ...place } = cell
      if (!ALL_TRAITS.test(place.column ?? '')) return add(name, cell)
      if (/^[[{]/.test(text)) return fromJson(cell, findings)
      const message = `${quote(text)} is read as one trait, named ${name}. Give each trait a column.`
      if (text) warnOnce(findings, name, () => ({ ...place, message }))
      return add(name, cell)
    }),
    ...pairs.flatMap((pair) => {
      const [{ text: name, ...place }, cell] = [cellAt(row, pair.name), cellAt(row, pair.value)]
      if (!name && cell.text)
        findings.problems.push({ ...place, message: `is empty, so ${quote(cell.text)} has no trait.` })
      return add(name, cell)
    }),
  ])
  for (const cells of cellsOf.values()) {
    for (const [index, value] of traitValues(cells, table.decimalComma, findings).entries())
      Object.assign(attributes.get(cells[index] as Cell) ?? {}, { value })
  }
  return rows
}
