import { statSync } from 'node:fs'
import { dirname, isAbsolute, join } from 'node:path'
import { readAddress } from '../../sdk/address.js'
import { formatNumber } from '../../sdk/format.js'
import { readIds } from '../../sdk/lists/ids.js'
import { SALE_LIMITS } from '../../sdk/sales/terms.js'
import type { Payee, SaleTerms } from '../../sdk/sales/types.js'
import type { TokenSet } from '../../sdk/types.js'
import { Findings, warnOf } from '../input/findings.js'
import { readAllowlist } from '../input/mint-files.js'
import { parseEncoding, readFault } from '../input/text.js'
import { type Refuse, readFields } from './read-fields.js'
import { readStages } from './read-stages.js'
import { ALL_BPS } from './sale-schema.js'

/** A sale file that is sound in itself. */
export interface SaleFile {
  terms: SaleTerms
  payees: Payee[] | undefined
  /** Each stage's list of accounts, by its path from the working folder. */
  lists: (string | undefined)[]
  /** Runs more checks of its fields, and throws with all that they refuse. */
  check: (checks: (refuse: Refuse) => void) => void
}

function readRanges(given: string, refuse: Refuse): TokenSet[] {
  const ids = readIds(given)
  const ranges: TokenSet[] = []
  let fault = typeof ids === 'string' ? ids : undefined
  for (const id of typeof ids === 'string' ? [] : ids.toSorted((a, b) => a - b)) {
    const last = ranges.at(-1)
    if (last?.to === id) fault ??= `has token ${id} twice.`
    else if (last?.to === id - 1) last.to = id
    else ranges.push({ from: id, to: id })
  }
  if (ranges.length === 0) fault ??= 'names no token.'
  if (ranges.length > SALE_LIMITS.ranges) {
    fault ??= `falls into ${ranges.length} ranges, and a sale has at most ${SALE_LIMITS.ranges}.`
  }
  if (fault) refuse(['ids'], fault)
  return ranges
}

function readPayees(given: readonly { account: string; bps: number }[], refuse: Refuse): Payee[] {
  const payees: Payee[] = []
  for (const [at, { account, bps }] of given.entries()) {
    const read = readAddress(account)
    if ('fault' in read) refuse(['payees', at, 'account'], read.fault)
    else if (payees.some((payee) => payee.account === read.address)) {
      refuse(['payees', at, 'account'], `names ${read.address} a second time.`)
    } else payees.push({ account: read.address, bps })
  }
  const total = given.reduce((sum, { bps }) => sum + bps, 0)
  if (total !== ALL_BPS) refuse(['payees'], `must have bps that sum to 10,000. They sum to ${formatNumber(total)}.`)
  return payees
}

function findList(file: string, name: string, at: number, refuse: Refuse): string {
  const path = isAbsolute(name) ? name : join(dirname(file), name.replaceAll('\\', '/'))
  try {
    statSync(path)
  } catch (error) {
    refuse(['stages', at, 'allowlist'], `${path} ${readFault(error)}`)
  }
  return path
}

/** Reads the file of `stoa sale set`, and the lists that it names. It throws with all problems together. */
export async function readSaleFile(path: string, encoding?: string): Promise<SaleFile> {
  const findings = new Findings()
  const { fields, refuse } = readFields({ path, file: path, encoding: parseEncoding(encoding) }, findings)
  const ids = fields ? readRanges([fields.ids].flat().join(' '), refuse) : []
  const stages = readStages(fields?.stages ?? [], refuse)
  const lists = (fields?.stages ?? []).map(({ allowlist }, at) => allowlist && findList(path, allowlist, at, refuse))
  const payees = fields?.payees && readPayees(fields.payees, refuse)
  warnOf(findings.warnings)
  findings.settle('The sale')

  for (const list of new Set(lists.filter((list) => list !== undefined))) {
    const { root } = await readAllowlist(list, { sale: true, encoding })
    for (const [at, stage] of stages.entries()) if (lists[at] === list) stage.allowlistRoot = root
  }
  const check: SaleFile['check'] = (checks) => {
    checks(refuse)
    findings.settle('The sale')
  }
  return { terms: { ids, maxSold: fields?.maxSold, stages }, payees, lists, check }
}
