import { type ReactNode, useState } from 'react'
import { formatNumber } from '../../../sdk/format.js'
import { type Season, showLevel, type TokenLevel } from '../../../sdk/index.js'
import { useOverview } from '../data/chain.js'
import type { TokenRef } from '../tokens/token-source.js'
import { TokenThumbnail } from '../tokens/token-thumbnail.js'
import { Field } from '../ui/field.js'
import { SendButton } from '../wallet/send-button.js'

interface ChooseLevelProps {
  season: Season
  token: TokenRef
  levels: TokenLevel
  back: () => void
}

/** Lets the holder of an ERC-721 token show any level that it has reached. */
export function ChooseLevel({ season, token, levels, back }: ChooseLevelProps): ReactNode {
  const [text, setText] = useState(`${levels.shownLevel}`)
  const paused = useOverview().data?.paused && 'No level can be chosen during the pause.'
  const level = Number(text)
  const isReached = Number.isInteger(level) && level >= 1 && level <= levels.level
  const range = `1 to ${formatNumber(levels.level)}`
  return (
    <>
      <div className="choose-level">
        <TokenThumbnail token={{ ...token, level: isReached ? level : levels.shownLevel }} />
        <Field
          label="Level to show"
          type="number"
          min={1}
          max={levels.level}
          help={`From ${range}. A lower one stays on show as the token rises, also for its next holder.`}
          fault={isReached ? undefined : `Give a level that it has reached: ${range}.`}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
      </div>
      {isReached && (
        <SendButton
          key={level}
          call={showLevel.call({ season: season.address, id: Number(token.tokenId), level })}
          label={`Show level ${formatNumber(level)}`}
          obstacle={level === levels.shownLevel ? 'It shows this level now.' : paused}
          back={back}
          done={`It shows level ${formatNumber(level)}${level === levels.level ? ', and follows its level again' : ''}.`}
        />
      )}
    </>
  )
}
