import type { ReactNode } from 'react'
import type { SeasonKind } from '../../../sdk/index.js'
import { useOverview } from '../data/chain.js'
import { kinds } from '../data/season-words.js'
import { Notice } from '../ui/notice.js'

const kindHelp = {
  ERC1155: 'Anyone may earn each token. It is the cheapest to mint.',
  ERC721: 'Each token has one owner, and is minted once, ever.',
  ERC721Editions: 'Anyone may earn each artwork, as a token with its own number.',
}

/** The kind of a new season, where the diamond has more than one. A kind that it lacks is never changed in silence. */
export function KindField({ kind, onChange }: { kind: SeasonKind; onChange: (kind: SeasonKind) => void }): ReactNode {
  const modules = useOverview().data?.modules
  if (!modules?.includes('erc721')) {
    if (!modules || kind === 'ERC1155') return null
    const action = (
      <button type="button" onClick={() => onChange('ERC1155')}>
        Use ERC-1155
      </button>
    )
    return (
      <Notice tone="bad" action={action}>
        This folder is for an ERC-721 season, and the diamond lacks that module. Run <code>stoa module add erc721</code>
        , then <code>stoa upgrade apply</code>.
      </Notice>
    )
  }
  return (
    <fieldset className="panels">
      <legend>Kind, which cannot be changed later</legend>
      {(Object.keys(kindHelp) as (keyof typeof kindHelp)[]).map((option) => (
        <label key={option} className="option">
          <input type="radio" name="kind" checked={option === kind} onChange={() => onChange(option)} />
          <span>
            {kinds[option]}
            <small>{kindHelp[option]}</small>
          </span>
        </label>
      ))}
    </fieldset>
  )
}
