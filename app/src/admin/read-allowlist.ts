import { buildAllowlist, type MetadataFolder, parseAllowlist, type SeasonKind, StoaError } from '../../../sdk/index.js'
import { describeList } from '../../../sdk/lists/describe.js'
import { readIds } from '../../../sdk/lists/ids.js'
import { MAX_LIST_BYTES, readList } from '../../../sdk/lists/read-list.js'
import { entryChecker } from '../../../sdk/metadata/ids.js'
import { type Allowlist, isBuiltAllowlist } from '../../../sdk/mint/allowlist.js'
import { formatProblems, ProblemsError } from '../../../sdk/problems.js'
import { type Report, sizeFault } from '../../../sdk/tables/report.js'
import type { Names } from '../accounts/names.js'
import { readJson } from '../data/json.js'

/** The page stands still while it builds a tree. */
const MOST_ACCOUNTS = 20_000

/** An allowlist, and if it was built here from a list, how that was read. */
export interface ReadAllowlist {
  allowlist: Allowlist
  reading?: { plan: string; warnings: string[] }
}

async function fromList(name: string, bytes: Uint8Array, ids: number[], ens: Names): Promise<ReadAllowlist> {
  const report: Report = { problems: [], warnings: [] }
  const whenNoIds = 'Add a column of ids, or give them in the field for --ids.'
  const list = await readList(bytes, { file: name }, { ids, whenNoIds, ens }, report)
  if (report.problems.length > 0) throw new ProblemsError('The list', report.problems)
  if (list.entries.length > MOST_ACCOUNTS) {
    throw new StoaError(`${name} is too long to build in a page.`, {
      hint: 'Load what “stoa allowlist build” makes of it.',
    })
  }
  const reading = { plan: describeList(list), warnings: formatProblems(report.warnings) }
  return { allowlist: buildAllowlist(list.entries), reading }
}

/** Reads a built allowlist or a list of accounts as the commands do, and refuses what the season could not mint. */
export async function readAllowlist(
  file: File,
  idsText: string,
  season: MetadataFolder & { kind: SeasonKind },
  ens: Names,
): Promise<ReadAllowlist> {
  const ids = readIds(idsText)
  if (typeof ids === 'string') throw new StoaError(ids)
  const isBuilt = isBuiltAllowlist(new Uint8Array(await file.slice(0, 2000).arrayBuffer()))
  if (isBuilt && ids.length > 0) throw new StoaError(`${file.name} is built already, so it takes no token ids.`)
  if (!isBuilt && file.size > MAX_LIST_BYTES)
    throw new StoaError(`${file.name} ${sizeFault(file.size, MAX_LIST_BYTES)}`)
  const read = isBuilt
    ? { allowlist: parseAllowlist(await readJson(file.name, file)) }
    : await fromList(file.name, new Uint8Array(await file.arrayBuffer()), ids, ens)
  const check = entryChecker(season)
  const problems = read.allowlist.values.flatMap(({ value: [account, own] }) => {
    const fault = check({ account, ids: own })
    return fault ? { file: file.name, message: `${account} ${fault}` } : []
  })
  if (problems.length > 0) throw new ProblemsError('The allowlist', problems)
  return read
}
