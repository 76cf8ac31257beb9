import { StoaError } from '../errors.js'
import type { SeasonSettings } from '../types.js'
import type { MetadataFolder } from './inspect.js'
import { controlFault } from './names.js'

/** Settings that a person chose, which win over those that the metadata suggests. */
export type SeasonChoices = MetadataFolder['suggested'] & Partial<Pick<SeasonSettings, 'name' | 'symbol' | 'sets'>>

/**
 * Merges what a metadata folder says with a person's choices. `defaults` fill in what neither gives. A signer or a root
 * is kept only under the rule that uses it.
 */
export function seasonSettings(
  folder: Omit<MetadataFolder, 'problems' | 'warnings'>,
  choices: SeasonChoices = {},
  defaults: Pick<SeasonChoices, 'name' | 'rule'> = {},
): SeasonSettings {
  const { baseUri, firstId, tokenCount, suggested } = folder
  const name = choices.name ?? folder.name ?? defaults.name
  const rule = choices.rule ?? suggested.rule ?? defaults.rule
  if (!name) throw new StoaError('The season has no name.', { hint: 'Give --name, or "name" in season.json.' })
  const symbol = choices.symbol ?? folder.symbol
  for (const [field, value] of Object.entries({ name, symbol })) {
    const fault = controlFault(value)
    if (fault) throw new StoaError(`The season's ${field} ${fault}`, { hint: `Give another with --${field}.` })
  }
  if (!rule) {
    throw new StoaError('The season has no mint rule.', {
      hint: 'Give --rule, or "rule" in season.json: open (anyone may mint), voucher or allowlist.',
    })
  }
  const signer = choices.signer ?? suggested.signer
  const allowlistRoot = choices.allowlistRoot ?? suggested.allowlistRoot
  if (rule === 'voucher' && !signer) {
    throw new StoaError('The voucher rule needs a signer.', { hint: 'Give --signer, or "signer" in season.json.' })
  }
  if (rule === 'allowlist' && !allowlistRoot) {
    throw new StoaError('The allowlist rule needs a list.', {
      hint: 'Give --allowlist, or "allowlist" in season.json.',
    })
  }
  const kind = choices.kind ?? suggested.kind
  return {
    ...(kind && { kind }),
    name,
    symbol,
    baseUri,
    firstId,
    tokenCount,
    rule,
    signer: rule === 'voucher' ? signer : undefined,
    allowlistRoot: rule === 'allowlist' ? allowlistRoot : undefined,
    opens: choices.opens ?? suggested.opens,
    closes: choices.closes ?? suggested.closes,
    transferable: choices.transferable ?? suggested.transferable ?? true,
    royalty: choices.royalty ?? suggested.royalty,
    sets: (choices.sets ?? folder.sets).map(({ from, to }) => ({ from, to })).sort((a, b) => a.from - b.from),
  }
}
