import type { ReactNode } from 'react'
import { formatCount } from '../../../sdk/format.js'
import type { SeasonSettings } from '../../../sdk/index.js'
import type { Overview } from '../data/chain.js'
import { describeState, rules } from '../data/season-words.js'

/** What starts and what stops when `next` becomes the current season. */
export function Handover({ next, overview }: { next: SeasonSettings; overview: Overview }): ReactNode {
  const { current } = overview
  const { minting, sentence } = describeState({ ...next, current: true, closed: false }, overview)
  return (
    <dl className="handover">
      <div className="starts">
        <dt>{minting ? 'Becomes mintable' : 'Becomes current, but is not mintable now'}</dt>
        <dd>
          <strong>{next.name}</strong>: {formatCount(next.tokenCount, 'token')}, for {rules[next.rule].who}. {sentence}
        </dd>
      </div>
      {current && (
        <div>
          <dt>Stops</dt>
          <dd>
            <strong>{current.name}</strong> takes no more mints
            {current.rule === 'voucher' && ', not even with a voucher that was already issued'}. Collectors keep their
            tokens{current.closed ? '.' : ', and it can be made current again.'}
          </dd>
        </div>
      )}
    </dl>
  )
}
