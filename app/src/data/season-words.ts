import { type MintRule, type Season, type SeasonKind, type SeasonState, seasonState } from '../../../sdk/index.js'
import { formatMoment } from '../format.js'

/** Whether a season takes mints, as a word and as a sentence. */
export interface StateWords {
  minting: boolean
  label: string
  sentence: string
}

export function describeState(
  season: Pick<Season, 'closed' | 'current' | 'opens' | 'closes'>,
  chain: { paused: boolean; now: number },
): StateWords {
  const { opens = 0, closes = 0 } = season
  const words: Record<SeasonState, [label: string, sentence: string]> = {
    closed: ['Closed', 'This season is closed for good.'],
    'not-current': ['Not minting', 'This is not the current season.'],
    paused: ['Paused', 'Minting is paused.'],
    'not-open-yet': ['Not open yet', `Minting opens on ${formatMoment(opens)}.`],
    ended: ['Ended', `Minting ended on ${formatMoment(closes)}.`],
    minting: ['Minting', closes ? `Minting is open until ${formatMoment(closes)}.` : 'Minting is open.'],
  }
  const state = seasonState(season, chain)
  const [label, sentence] = words[state]
  return { minting: state === 'minting', label, sentence }
}

export const kinds: Record<SeasonKind, string> = {
  ERC1155: 'ERC-1155',
  ERC721: 'ERC-721, one of a kind',
  ERC721Editions: 'ERC-721 editions',
  ERC721Mirror: 'ERC-721 mirror',
}

/** Each rule's name, who may mint under it, and how a collector comes by a reward. */
export const rules: Record<MintRule, { label: string; who: string; how: string }> = {
  open: { label: 'Open', who: 'any account', how: 'Choose a reward. You can mint each one once.' },
  voucher: {
    label: 'Voucher',
    who: 'accounts with a voucher',
    how: 'Rewards of this season are earned in the app, which sends them to you or gives you a link.',
  },
  allowlist: {
    label: 'Allowlist',
    who: 'accounts on the allowlist',
    how: 'Rewards of this season go to the accounts on its allowlist.',
  },
}
