import { table } from '../../cli/output.js'
import type { BuildRecord } from './build-record.js'

/** Which image got which id. A list longer than `rows` loses its middle. */
export function describeMapping(mapping: BuildRecord['mapping'], rows: number): string {
  const lines = mapping.map(({ id, file }) => [String(id), file])
  if (lines.length > rows) lines.splice(rows - 2, lines.length - rows + 1, ['…'])
  return `The images are not named by number, so their ids follow the natural order of their names:\n${table(lines, '  ')}`
}
