import type { ReactNode } from 'react'
import type { Client } from 'viem'
import { useClient } from 'wagmi'
import { formatCount, formatNumber } from '../../../sdk/format.js'
import { getImageLevels, type Season } from '../../../sdk/index.js'
import { useAppConfig } from '../config.js'
import { useContent } from '../data/metadata.js'
import { useToken } from '../data/tokens.js'
import type { TokenRef } from '../tokens/token-source.js'
import { TokenThumbnail } from '../tokens/token-thumbnail.js'
import { Loaded } from '../ui/loaded.js'

const MOST_PICTURES = 4

function whatComesNext({ frozen, rule }: Season, level: number, next: number | undefined): string {
  if (frozen) return 'This season is frozen, so its levels have stopped.'
  if (rule !== 'voucher') return 'Levels do not rise in this season.'
  if (!next) return level > 1 ? 'This is its last picture.' : ''
  return `Its picture changes at level ${formatNumber(next)}: ${formatCount(next - level, 'level')} to go.`
}

/** The level of a token whose art is in the chain, with the pictures that it has reached and those to come. */
export function Levels({ season, token }: { season: Season; token: TokenRef }): ReactNode {
  const { diamond } = useAppConfig()
  const client = useClient() as Client
  const { baseUri } = season
  const { id } = token
  const { levels } = useToken(token)
  const { level = 1, shownLevel: shown = 1 } = levels ?? {}
  const pictures = useContent(['image-levels', baseUri, id], () => getImageLevels(client, { diamond, baseUri, id }))
  return (
    <section className="stack tight" aria-label="Level">
      <h3>
        {levels ? 'Level' : 'Starts at level'} {formatNumber(level)}
        {shown !== level && <span className="quiet">, showing level {formatNumber(shown)}</span>}
      </h3>
      <Loaded query={pictures} label="Reading its levels">
        {(starts) => {
          const reached = starts.findLastIndex((start) => start <= level)
          const first = Math.max(0, Math.min(reached - 1, starts.length - MOST_PICTURES))
          return (
            <>
              {starts.length > 1 && (
                <ul className="levels">
                  {starts.slice(first, first + MOST_PICTURES).map((start) => (
                    <li key={start} className={start > level ? 'pale' : undefined}>
                      <TokenThumbnail token={{ ...token, level: start }} />
                      <small>Level {formatNumber(start)}</small>
                    </li>
                  ))}
                </ul>
              )}
              <small>
                {whatComesNext(season, level, starts[reached + 1])}{' '}
                {season.kind === 'ERC1155' && 'All who hold it share its level.'}
              </small>
            </>
          )
        }}
      </Loaded>
    </section>
  )
}
