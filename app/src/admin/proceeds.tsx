import { type ReactNode, useState } from 'react'
import type { TransactionReceipt } from 'viem'
import { formatNumber } from '../../../sdk/format.js'
import { getProceeds, getSale, type Proceeds, payOut, payoutsIn, type Sale, type Season } from '../../../sdk/index.js'
import { AccountName, AccountText } from '../accounts/account-name.js'
import { useAppConfig } from '../config.js'
import { useChain } from '../data/chain.js'
import { formatExactly } from '../format.js'
import { Timetable } from '../sale/timetable.js'
import { isMirror } from '../tokens/token-source.js'
import { Dialog } from '../ui/dialog.js'
import { Figures } from '../ui/figures.js'
import { Loaded } from '../ui/loaded.js'
import { SendButton } from '../wallet/send-button.js'

interface Takings {
  season: Season
  proceeds: Proceeds
  sale: Sale | undefined
}

/** Each payee, and each former one that is still owed. */
function Payees({ proceeds: { payees, credits } }: { proceeds: Proceeds }): ReactNode {
  const { currency } = useAppConfig().chain
  return (
    <ul className="lines rewards" aria-label="Payees">
      {[...new Set([...payees, ...credits].map(({ account }) => account))].map((account) => {
        const bps = payees.find((payee) => payee.account === account)?.bps
        const owed = credits.find((credit) => credit.account === account)?.amount ?? 0n
        return (
          <li key={account}>
            <div>
              <AccountText account={account} /> <small>{bps ? `${bps / 100}%` : 'former payee'}</small>
            </div>
            <span>{formatExactly(owed, currency)} owed</span>
          </li>
        )
      })}
    </ul>
  )
}

function PaidOut({ receipt }: { receipt: TransactionReceipt }): ReactNode {
  const { diamond, chain } = useAppConfig()
  const payouts = payoutsIn(receipt, { diamond })
  if (payouts.length === 0) return 'Nothing was owed any more.'
  return payouts.map(({ account, amount, accepted }) => (
    <p key={account}>
      <AccountName account={account} /> {accepted ? 'was paid' : 'refused its share, and is still owed'}{' '}
      {formatExactly(amount, chain.currency)}.
    </p>
  ))
}

function SeasonProceeds({ season, proceeds, sale }: Takings): ReactNode {
  const { diamond, chain } = useAppConfig()
  const [asked, setAsked] = useState(false)
  const amount = (wei: bigint): string => formatExactly(wei, chain.currency)
  return (
    <li className="stack">
      <div className="heading">
        <h3>
          Season {season.id}: {season.name}
        </h3>
        <button type="button" disabled={proceeds.owed === 0n} onClick={() => setAsked(true)}>
          Pay out
        </button>
      </div>
      <Figures
        figures={{
          Sold: formatNumber(sale?.sold ?? 0),
          Raised: amount(proceeds.raised),
          'Paid out': amount(proceeds.paidOut),
          Owed: amount(proceeds.owed),
        }}
      />
      <Payees proceeds={proceeds} />
      {sale && sale.stages.length > 0 && <Timetable stages={sale.stages} />}
      {asked && (
        <Dialog title={`Pay out ${season.name}?`} doneTitle="The payout has run" onClose={() => setAsked(false)}>
          <p>Anyone may send this. The money goes only to the payees.</p>
          <Payees proceeds={proceeds} />
          <SendButton
            call={payOut.call({ diamond, seasonId: season.id })}
            label={`Pay out ${amount(proceeds.owed)}`}
            obstacle={proceeds.owed === 0n && 'Nothing is owed.'}
            done={(receipt) => <PaidOut receipt={receipt} />}
          />
        </Dialog>
      )}
    </li>
  )
}

/** The money of each season that has payees. Only for a diamond with the `sales` module. */
export function ProceedsCard({ seasons }: { seasons: Season[] }): ReactNode {
  const query = useChain(['proceeds', seasons.length], async (client, on) => {
    async function takingsOf(season: Season): Promise<Takings[]> {
      const at = { ...on, seasonId: season.id }
      const proceeds = isMirror(season) ? undefined : await getProceeds(client, at)
      return proceeds ? [{ season, proceeds, sale: await getSale(client, at) }] : []
    }
    return (await Promise.all(seasons.map(takingsOf))).flat()
  })
  return (
    <section className="card stack" aria-label="Proceeds">
      <h2>Proceeds</h2>
      <Loaded query={query} label="Reading the proceeds">
        {(all) =>
          all.length === 0 ? (
            <p className="quiet">
              No season has a sale. <code>stoa sale set</code> adds one.
            </p>
          ) : (
            <ul className="stack loose">
              {all.map((takings) => (
                <SeasonProceeds key={takings.season.id} {...takings} />
              ))}
            </ul>
          )
        }
      </Loaded>
    </section>
  )
}
