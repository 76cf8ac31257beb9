import type { ReactNode } from 'react'
import type { Hex, TransactionReceipt } from 'viem'
import { getBalance } from 'viem/actions'
import { useConnection } from 'wagmi'
import { formatCount, formatNumber } from '../../../sdk/format.js'
import { type Call, getSaleAllowance, purchaseIn, type Season } from '../../../sdk/index.js'
import { useAppConfig } from '../config.js'
import { useChain } from '../data/chain.js'
import { formatPrice } from '../format.js'
import { AllowlistLoader } from '../mint/allowlist-loader.js'
import { useAllowlist } from '../mint/use-allowlist.js'
import { links } from '../routes.js'
import { Failure, Notice } from '../ui/notice.js'
import { SendButton } from '../wallet/send-button.js'
import { whyShut } from './sale-words.js'
import { useOffer } from './use-offer.js'

const LAST_SECONDS = 120

/** What was paid comes from the receipt, since the price may have dropped on the way. */
function Bought({ receipt }: { receipt: TransactionReceipt }): ReactNode {
  const { diamond, chain } = useAppConfig()
  const purchase = purchaseIn(receipt, { diamond })
  return (
    <>
      {purchase
        ? `You bought No. ${purchase.ids.join(', ')} for ${formatPrice(purchase.paid, chain.currency)}.`
        : 'Sent.'}{' '}
      <a href={links.collection(purchase?.buyer)}>See the collection</a>.
    </>
  )
}

interface PurchaseProps {
  season: Season
  count: number
  callFor: (payment: { season: Season['address']; value: bigint; proof: readonly Hex[] }) => Call
  /** Why these tokens in particular cannot be had. */
  obstacle?: string | undefined
  again?: string
}

/** Buys `count` tokens at the price of the moment, or says why the connected account cannot. */
export function Purchase({ season, count, callFor, obstacle, again }: PurchaseProps): ReactNode {
  const { saleAllowlists, chain } = useAppConfig()
  const { address: account } = useConnection()
  const offer = useOffer(season)
  const stage = offer?.running
  const search = useAllowlist(saleAllowlists?.[season.id] ?? [], stage?.allowlistRoot)
  const proof = search.proofs.data?.find(({ ids }) => ids.length === 0)?.proof
  const means = useChain(
    ['means', season.id, stage?.opens, stage?.perAccount, account],
    account &&
      stage &&
      (async (client, on) => ({
        ...(await getSaleAllowance(client, { ...on, seasonId: season.id, stage, account })),
        balance: await getBalance(client, { address: account }),
      })),
  ).data
  const value = (offer?.price ?? 0n) * BigInt(count)
  const cost = formatPrice(value, chain.currency)
  const refusal = offer ? (whyShut(offer) ?? obstacle) : 'The sale has ended.'

  function whyNot(): string | undefined {
    if (offer?.left !== undefined && count > offer.left)
      return `The sale has only ${formatCount(offer.left, 'token')} left.`
    if (!account) return undefined
    if (stage?.allowlistRoot && !proof) {
      return search.proofs.data ? 'Your account is not on this stage’s allowlist.' : 'This stage is for its allowlist.'
    }
    if (means?.left !== undefined && count > means.left) {
      const limit = `An account may buy ${formatCount(stage?.perAccount ?? 0, 'token')} in this stage`
      return means.bought > 0 ? `${limit}, and yours has bought ${formatNumber(means.bought)}.` : `${limit}.`
    }
    if (means && means.balance < value) {
      return `This costs ${cost}, and your account has ${formatPrice(means.balance, chain.currency)}.`
    }
    return undefined
  }

  return (
    <>
      {!refusal && <AllowlistLoader search={search} of="stage" />}
      {search.proofs.error && <Failure error={search.proofs.error} retry={search.proofs.refetch} />}
      {!refusal && stage && offer && stage.closes - offer.sale.now < LAST_SECONDS && (
        <Notice tone="warning">
          This stage is about to end. A purchase that arrives late may fail, and still cost its fee.
        </Notice>
      )}
      {!refusal && !account && <p>Price: {cost}</p>}
      <SendButton
        key={account}
        call={callFor({ season: season.address, value, proof: proof ?? [] })}
        label={`Buy ${count > 1 ? `${formatNumber(count)} ` : ''}for ${cost}`}
        obstacle={refusal ?? whyNot()}
        again={offer?.status === 'open' ? again : undefined}
        done={(receipt) => <Bought receipt={receipt} />}
      />
      {!refusal && offer?.nextDrop && <small>If the price drops first, the difference comes back to you.</small>}
    </>
  )
}
