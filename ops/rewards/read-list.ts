import { readAddress } from '../../sdk/address.js'
import { looksLikeName } from '../../sdk/ens/name.js'
import { formatNumber, quote } from '../../sdk/format.js'
import { readIds } from '../../sdk/lists/ids.js'
import { MAX_PERSON_LENGTH, MAX_REWARD_IDS, type RewardRequest, type RewardTokens } from '../../sdk/rewards/types.js'
import { Findings, type InputFile, warnOf } from '../input/findings.js'
import { columnLetter, type Row, readTable } from '../input/table.js'
import { keyOf } from '../input/text.js'
import { readSet } from './open.js'

/** A row of a list of rewards. */
export interface ListedReward {
  row: number
  request: RewardRequest
}

const MAX_ROWS = 1_000_000
const MAX_NAME_LENGTH = 255

/** A bare "id" is neither: it could be the person's or the token's. */
const HEADERS = {
  person: /^(person|user)(id)?$/,
  account: /^(eth|ethereum|evm|wallet|account)?address$|^(account|wallet)$/,
  ids: /^ids$|^tokenids?$|^tokens?$/,
  set: /^set$/,
}
type Field = keyof typeof HEADERS
type Report = (field: Field, message: string) => void

function findColumns({ row, cells }: Row, file: string, findings: Findings): Record<Field, number> {
  const columns = { person: -1, account: -1, ids: -1, set: -1 }
  for (const [index, column] of cells.entries()) {
    const field = (Object.keys(HEADERS) as Field[]).find((name) => HEADERS[name].test(keyOf(column)))
    if (field && columns[field] >= 0) {
      const message = `and ${quote(cells[columns[field]])} could each hold the ${field}. Rename one.`
      findings.problems.push({ file, row, column, message })
    } else if (field) columns[field] = index
    else if (column) {
      const message = 'is left out. The columns are person, account, ids and set.'
      findings.warnings.push({ file, row, column, message })
    }
  }
  return columns
}

function readRow(cell: (field: Field) => string, usual: RewardTokens | undefined, report: Report): RewardRequest {
  const [person, account, set] = [cell('person'), cell('account'), cell('set')]
  if (!person) report('person', 'is empty.')
  if (person.length > MAX_PERSON_LENGTH)
    report('person', `has more than ${formatNumber(MAX_PERSON_LENGTH)} characters.`)
  if (/^\d[.,]\d+E\+\d+$/.test(person)) report('person', `${quote(person)} was turned into a number by a spreadsheet.`)

  const isName = looksLikeName(account) && account.length <= MAX_NAME_LENGTH
  const read = account && !isName ? readAddress(account) : { address: account || undefined }
  if ('fault' in read) report('account', read.fault)

  const ids = readIds(cell('ids'))
  if (typeof ids === 'string') report('ids', ids)
  else if (ids.length > MAX_REWARD_IDS) report('ids', `has more than ${MAX_REWARD_IDS} ids.`)
  else if (new Set(ids).size < ids.length) report('ids', 'has an id twice.')
  else if (ids.length > 0 && set) report('set', 'is given beside ids. A reward has one or the other.')
  else if (ids.length === 0 && !set && !usual)
    report('ids', 'has no tokens. Fill in ids or set, or give --ids or --set.')

  const tokens = set ? { set: readSet(set) } : typeof ids !== 'string' && ids.length > 0 ? { ids } : usual
  return { person, account: 'address' in read ? read.address : undefined, ...tokens }
}

/** Reads a table of rewards. `usual` serves rows without tokens. It throws with all problems together. */
export async function readRewardList(input: InputFile, usual: RewardTokens | undefined): Promise<ListedReward[]> {
  const { file } = input
  const findings = new Findings()
  const isHeader = (cells: readonly string[]): boolean => cells.some((cell) => HEADERS.person.test(keyOf(cell)))
  const { header, rows = [], above = [] } = (await readTable(input, isHeader, findings, MAX_ROWS)) ?? {}
  const fault =
    (!header && 'needs a header row with the column "person".') ||
    (rows.length === 0 && 'has no rewards.') ||
    (rows.length > MAX_ROWS && `has more than ${formatNumber(MAX_ROWS)} rows.`)
  if (fault && findings.problems.length === 0) findings.problems.push({ file, message: fault })
  findings.settle('The list')

  const names = header?.cells ?? []
  const columns = findColumns(header as Row, file, findings)
  for (const { row } of above) findings.warnings.push({ file, row, message: 'is above the header, and left out.' })
  const width = names.findLastIndex(Boolean) + 1
  const listed = rows.map(({ row, cells }) => {
    // Ids in the last column run over it when their commas are not quoted.
    const runsOver = columns.ids === width - 1
    const stray = cells.findIndex((text, index) => text && !names[index] && !(runsOver && index >= width))
    if (stray >= 0) findings.problems.push({ file, row, column: columnLetter(stray), message: 'has no header.' })
    const cell = (field: Field): string =>
      field === 'ids' && runsOver ? cells.slice(columns.ids).join(' ') : (cells[columns[field]] ?? '')
    const report: Report = (field, message) =>
      void findings.problems.push({ file, row, column: names[columns[field]] ?? field, message })
    return { row, request: readRow(cell, usual, report) }
  })
  warnOf(findings.warnings)
  findings.settle('The list')
  return listed
}
