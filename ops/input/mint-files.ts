// What people give the minting commands: vouchers and allowlists.

import { extname } from 'node:path'
import { unmintableFault } from '../../sdk/metadata/ids.js'
import { type Allowlist, buildAllowlist, parseAllowlist } from '../../sdk/mint/allowlist.js'
import { decodeVoucher, parseVoucher, type Voucher } from '../../sdk/mint/voucher.js'
import type { SeasonSettings } from '../../sdk/types.js'
import { readAddressList } from './address-list.js'
import { Findings } from './findings.js'
import { readJsonValue } from './json.js'

const MAX_JSON_BYTES = 200_000_000

/** A voucher from its JSON file, or from its link. */
export function readVoucher(source: string): Voucher {
  const encoded = /[?&]voucher=([^&\s]*)/.exec(source)?.[1]
  return encoded === undefined
    ? parseVoucher(readJsonValue(source, 'The voucher', MAX_JSON_BYTES))
    : decodeVoucher(encoded)
}

/** An allowlist from a list of addresses with their ids, or from the JSON that `allowlist build` wrote. */
export async function readAllowlist(path: string, defaultIds: readonly number[] = []): Promise<Allowlist> {
  if (extname(path).toLowerCase() === '.json')
    return parseAllowlist(readJsonValue(path, 'The allowlist', MAX_JSON_BYTES))
  const whenNoIds = 'Add a column of ids, or give the same to all with `stoa allowlist build --ids`.'
  return buildAllowlist(await readAddressList(path, { defaultIds, whenNoIds }))
}

/** Refuses an allowlist with an entry that the season would never mint. */
export function assertMintable({ values }: Allowlist, file: string, season: SeasonSettings): void {
  const findings = new Findings()
  for (const {
    value: [account, ids],
  } of values) {
    const fault = unmintableFault(season, ids)
    if (fault) findings.problems.push({ file, message: `${account} ${fault}` })
  }
  findings.settle('The allowlist')
}
