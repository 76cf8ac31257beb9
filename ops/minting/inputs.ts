// What people give the minting commands: ids, vouchers and allowlists.
import { extname } from 'node:path'
import { StoaError } from '../../sdk/errors.js'
import { type Allowlist, buildAllowlist, parseAllowlist } from '../../sdk/mint/allowlist.js'
import { decodeVoucher, parseVoucher, type Voucher } from '../../sdk/mint/voucher.js'
import { readAddressList, readIds } from '../input/address-list.js'
import { Findings } from '../input/findings.js'
import { readJsonFile } from '../input/json.js'

const MAX_JSON_BYTES = 200_000_000

/** Ids as typed: `3`, `1,2`, `4-6`, in one argument or several. */
export function parseIds(texts: readonly string[] = []): number[] {
  const ids = readIds(texts.join(' '))
  if (typeof ids === 'string') throw new StoaError(ids)
  const seen = new Set<number>()
  const twice = ids.find((id) => seen.has(id) || !seen.add(id))
  if (twice !== undefined) throw new StoaError(`Token ${twice} is given twice.`)
  return ids
}

/** `token 3`, `tokens 1, 2`. */
export function tokensLabel(ids: readonly number[]): string {
  return `token${ids.length === 1 ? '' : 's'} ${ids.join(', ')}`
}

function readJson(path: string, subject: string): unknown {
  const findings = new Findings()
  const document = readJsonFile({ path, file: path }, MAX_JSON_BYTES, findings)
  findings.settle(subject)
  return document?.value
}

/** A voucher from its JSON file, or from its link. */
export function readVoucher(source: string): Voucher {
  const encoded = /[?&]voucher=([^&\s]*)/.exec(source)?.[1]
  return encoded === undefined ? parseVoucher(readJson(source, 'The voucher')) : decodeVoucher(encoded)
}

/** An allowlist from a list of addresses with their ids, or from the JSON that `allowlist build` wrote. */
export async function readAllowlist(path: string, defaultIds: readonly number[] = []): Promise<Allowlist> {
  if (extname(path).toLowerCase() === '.json') return parseAllowlist(readJson(path, 'The allowlist'))
  const whenNoIds = 'Add a column of ids, or give the same to all with `stoa allowlist build --ids`.'
  return buildAllowlist(await readAddressList(path, { defaultIds, whenNoIds }))
}
