import { type ReactNode, useState } from 'react'
import { useConnection } from 'wagmi'
import { buy, buyNext, type Season } from '../../../sdk/index.js'
import { useAppConfig } from '../config.js'
import { formatMoment, formatPrice } from '../format.js'
import { OfferedCard } from '../mint/offered-card.js'
import { useMintObstacle } from '../mint/use-mint-obstacle.js'
import { TokenGrid } from '../tokens/token-grid.js'
import { Field } from '../ui/field.js'
import { Purchase } from './purchase.js'
import { SaleFigures } from './sale-figures.js'
import { stageName, whyShut } from './sale-words.js'
import { Timetable } from './timetable.js'
import { type Offer, useOffer } from './use-offer.js'

/** Well inside one transaction's gas. */
const MOST_AT_ONCE = 50

function BuyToken({ season, id }: { season: Season; id: number }): ReactNode {
  const obstacle = useMintObstacle(season, id)
  return <Purchase season={season} count={1} obstacle={obstacle} callFor={(pay) => buy.call({ ...pay, ids: [id] })} />
}

/** Takes whichever tokens are next, so that buyers do not race for one. */
function BuyNext({ season }: { season: Season }): ReactNode {
  const [text, setText] = useState('1')
  const typed = Number(text)
  const isCount = Number.isInteger(typed) && typed >= 1 && typed <= MOST_AT_ONCE
  const count = isCount ? typed : 1
  return (
    <div className="stack tight buy-next">
      <Field
        label="How many"
        type="number"
        min={1}
        max={MOST_AT_ONCE}
        help="You get the next that are left. Or choose one below."
        fault={isCount ? undefined : `Give a whole number from 1 to ${MOST_AT_ONCE}.`}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <Purchase
        season={season}
        count={count}
        obstacle={isCount ? undefined : 'Say how many to buy.'}
        again="Buy more"
        callFor={(pay) => buyNext.call({ ...pay, count })}
      />
    </div>
  )
}

function stateOf(offer: Offer): string {
  const { running, stage = 0, sale } = offer
  const place = sale.stages.length > 1 ? `, stage ${stage + 1} of ${sale.stages.length}` : ''
  return whyShut(offer) ?? (running ? `${stageName(running)}${place}, until ${formatMoment(running.closes)}.` : '')
}

/** The current season's sale, and the tokens that it offers. */
export function SaleSection({ season, ids }: { season: Season; ids: readonly number[] }): ReactNode {
  const { currency } = useAppConfig().chain
  const { address: account } = useConnection()
  const offer = useOffer(season)
  // It stays once it was offered, so that the buyer of the last token sees the outcome.
  const [wasOpen, setWasOpen] = useState(false)
  if (!offer) return null
  const isOpen = !whyShut(offer)
  if (isOpen && !wasOpen) setWasOpen(true)
  const price = isOpen && offer.price !== undefined ? formatPrice(offer.price, currency) : undefined
  return (
    <section className="stack" aria-label="Sale">
      <h2 className="ruled">For sale</h2>
      <div className="card sale">
        <div className="stack">
          <p className="state">
            <span className={isOpen ? 'dot' : 'dot off'} />
            {stateOf(offer)}
          </p>
          <SaleFigures offer={offer} />
          <Timetable stages={offer.sale.stages} running={offer.stage} />
        </div>
        {season.kind === 'ERC721' && wasOpen && <BuyNext season={season} />}
      </div>
      <TokenGrid
        ids={ids}
        label="tokens for sale"
        card={(id) => (
          <OfferedCard key={id} season={season} id={id} account={account} offer={price}>
            <BuyToken season={season} id={id} />
          </OfferedCard>
        )}
      />
    </section>
  )
}
