import { StoaError } from '../../../sdk/errors.js'
import { quote } from '../../../sdk/format.js'
import { type NamedSet, setFaults } from '../../../sdk/metadata/ids.js'
import type { SeasonChoices } from '../../../sdk/metadata/settings.js'
import type { Allowlist } from '../../../sdk/mint/allowlist.js'
import type { MintRule } from '../../../sdk/types.js'
import { parseAddress } from '../../input/flag-values.js'
import { readAllowlist } from '../../input/mint-files.js'
import { parseRoyalty, type RoyaltyFlags } from '../../input/royalty.js'
import { parseTime } from '../../input/time.js'

/** The flags that take the place of what `season.json` says. */
export interface ChoiceFlags extends RoyaltyFlags {
  name?: string | undefined
  symbol?: string | undefined
  rule?: MintRule | undefined
  signer?: string | undefined
  allowlist?: string | undefined
  opens?: string | undefined
  closes?: string | undefined
  transferable?: boolean | undefined
  sets?: string | undefined
  encoding?: string | undefined
}

function parseSets(text: string): NamedSet[] {
  const sets = text.split(',').map((part) => {
    const [, from, to] = /^\s*(\d{1,6})\s*-\s*(\d{1,6})\s*$/.exec(part) ?? []
    if (from === undefined) throw new StoaError(`--sets: ${quote(part)} is not a range of ids, such as 1-100.`)
    return { name: part.trim(), from: Number(from), to: Number(to) }
  })
  const faults = setFaults(sets).map(({ message }) => message)
  if (faults.length > 0) throw new StoaError(`--sets: ${faults.join(' ')}`)
  return sets
}

/** Reads the flags' values. */
export async function readChoices(flags: ChoiceFlags): Promise<SeasonChoices & { allowlist: Allowlist | undefined }> {
  const { name, symbol, rule, signer, opens, closes, transferable, sets } = flags
  const allowlist =
    flags.allowlist === undefined ? undefined : await readAllowlist(flags.allowlist, { encoding: flags.encoding })
  return {
    name,
    symbol,
    rule,
    signer: signer === undefined ? undefined : parseAddress(signer, '--signer'),
    allowlist,
    allowlistRoot: allowlist?.root,
    opens: opens === undefined ? undefined : parseTime(opens, '--opens'),
    closes: closes === undefined ? undefined : parseTime(closes, '--closes'),
    transferable,
    royalty: parseRoyalty(flags),
    sets: sets === undefined ? undefined : parseSets(sets),
  }
}
