import type { ReactNode } from 'react'
import { formatCount } from '../../../sdk/format.js'
import type { SeasonSettings } from '../../../sdk/index.js'
import { AccountText } from '../accounts/account-name.js'
import { kinds, rules } from '../data/season-words.js'
import { formatMoment } from '../format.js'

export function tokensText({ tokenCount, sets = [] }: Pick<SeasonSettings, 'tokenCount' | 'sets'>): string {
  return `${formatCount(tokenCount, 'token')}${sets.length > 0 ? `, ${formatCount(sets.length, 'set')}` : ''}`
}

/** A season's settings, as `Facts` takes them. */
export function seasonFacts(settings: SeasonSettings): Record<string, ReactNode> {
  const { rule, signer, allowlistRoot, opens, closes, royalty } = settings
  const { kind = 'ERC1155' } = settings
  const shared = { Kind: kinds[kind], Symbol: settings.symbol || 'None' }
  const Royalty = royalty && (
    <>
      {royalty.bps / 100}% to <AccountText account={royalty.receiver} />
    </>
  )
  if (kind === 'ERC721Mirror') return { ...shared, Minter: signer ? <AccountText account={signer} /> : 'None', Royalty }
  return {
    ...shared,
    Tokens: `${tokensText(settings)}, ${settings.transferable === false ? 'not ' : ''}transferable`,
    Rule: `${rules[rule].label}: ${rules[rule].who} may mint`,
    Signer: signer && <AccountText account={signer} />,
    Root: allowlistRoot && <code>{allowlistRoot}</code>,
    Opens: opens ? formatMoment(opens) : undefined,
    Closes: closes ? formatMoment(closes) : undefined,
    Royalty,
    Metadata: <code>{settings.baseUri}</code>,
  }
}
