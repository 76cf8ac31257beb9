// What people give the minting commands: vouchers and allowlists.

import { StoaError } from '../../sdk/errors.js'
import { describeList } from '../../sdk/lists/describe.js'
import { entryChecker } from '../../sdk/metadata/ids.js'
import { type Allowlist, growAllowlist } from '../../sdk/mint/allowlist-tree.js'
import { decodeVoucher, parseVoucher, type Voucher } from '../../sdk/mint/voucher.js'
import type { AllowlistEntry, SeasonSettings } from '../../sdk/types.js'
import { note, progress } from '../cli/output.js'
import { type ListFlags, readAccountList } from './address-list.js'
import { readBuiltAllowlist } from './built-allowlist.js'
import { fastKeccak } from './fast-keccak.js'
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

/** How to read an allowlist. */
export interface AllowlistFlags extends ListFlags {
  /** Whether it is for a stage of a sale. */
  sale?: boolean | undefined
}

/** The two kinds of list have the same form, and neither proves anything in the other's place. */
function assertKind(path: string, entries: readonly AllowlistEntry[], sale = false): void {
  const odd = entries.find(({ ids }) => ids.length > 0 === sale)
  if (!odd) return
  if (!sale) throw new StoaError(`${path} was built for a sale: it gives ${odd.account} no tokens.`)
  throw new StoaError(`${path} gives ${odd.account} token ids, but the allowlist of a sale has only accounts.`, {
    hint: "Remove the ids. The sale file says which tokens are on sale, and each account's limit.",
  })
}

/**
 * An allowlist from a list of accounts with their ids, or from the JSON that `allowlist build` wrote. It says on
 * standard error how a list was read. The list of a sale's stage has no ids.
 */
export async function readAllowlist(path: string, flags: AllowlistFlags = {}): Promise<Allowlist> {
  const built = readBuiltAllowlist(path)
  if (built && flags.ids) {
    throw new StoaError(`--ids applies to no row, since ${path} is a built allowlist.`, { hint: 'Drop --ids.' })
  }
  const whenNoIds = 'Add a column of ids, or give the same to all with `stoa allowlist build --ids`.'
  const list = built ?? (await readAccountList(path, flags, flags.sale ? '' : whenNoIds))
  assertKind(path, list.entries, flags.sale)
  if ('columns' in list) note(describeList(list))
  const allowlist = growAllowlist(list.entries, {
    keccak: await fastKeccak(),
    toHex: (bytes) => `0x${Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('hex')}`,
    onProgress: progress('Nodes hashed'),
  })
  if (!built || built.root.toLowerCase() === allowlist.root) return allowlist
  throw new StoaError(`${path} was changed after it was built: its entries do not give its root.`, {
    hint: 'Change the list of accounts, and run `stoa allowlist build` again.',
  })
}

/** Refuses an allowlist with an entry that the season would never mint. */
export function assertMintable({ values }: Allowlist, file: string, season: SeasonSettings): void {
  const findings = new Findings()
  const faultOf = entryChecker(season)
  for (const {
    value: [account, ids],
  } of values) {
    const fault = faultOf({ account, ids })
    if (fault) findings.problems.push({ file, message: `${account} ${fault}` })
  }
  findings.settle('The allowlist')
}
