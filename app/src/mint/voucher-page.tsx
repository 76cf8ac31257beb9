import type { ReactNode } from 'react'
import { decodeVoucher, mintWithVoucher, type Season, StoaError, type Voucher } from '../../../sdk/index.js'
import { AccountText } from '../accounts/account-name.js'
import { useAppConfig } from '../config.js'
import { useOverview } from '../data/chain.js'
import { formatMoment } from '../format.js'
import { Facts } from '../ui/facts.js'
import { Loaded } from '../ui/loaded.js'
import { Failure } from '../ui/notice.js'
import { PageTitle } from '../ui/page-title.js'
import { Claim } from './claim.js'

function readVoucher(encoded: string, chainId: number, seasons: Season[]): { voucher: Voucher; season: Season } {
  const voucher = decodeVoucher(encoded)
  if (voucher.chainId !== chainId) {
    throw new StoaError(`The voucher is for chain ${voucher.chainId}, and this site is for chain ${chainId}.`)
  }
  // Anyone can write a link, so it must not choose which contract the wallet is asked to call.
  const season = seasons.find(({ address }) => address === voucher.season)
  if (!season) throw new StoaError(`The voucher is for ${voucher.season}, which is not a season of this site.`)
  return { voucher, season }
}

function VoucherMint({ encoded, seasons }: { encoded: string; seasons: Season[] }): ReactNode {
  const { chain } = useAppConfig()
  let found: ReturnType<typeof readVoucher>
  try {
    found = readVoucher(encoded, chain.id, seasons)
  } catch (error) {
    return (
      <>
        <PageTitle title="This voucher cannot be used" />
        <Failure error={error} />
      </>
    )
  }
  const { voucher, season } = found
  return (
    <>
      <PageTitle eyebrow={`Season ${season.id} · ${season.name}`} title="Your voucher">
        Any wallet may send it. The tokens go to the account that earned them.
      </PageTitle>
      <div className="card stack">
        <Claim season={season} account={voucher.account} ids={voucher.ids} call={mintWithVoucher.call(voucher)} />
        <Facts
          facts={{ For: <AccountText account={voucher.account} />, 'Good until': formatMoment(voucher.deadline) }}
        />
      </div>
    </>
  )
}

export function VoucherPage({ encoded }: { encoded: string }): ReactNode {
  return (
    <div className="narrow stack loose">
      <Loaded query={useOverview()} label="Reading the voucher">
        {({ seasons }) => <VoucherMint encoded={encoded} seasons={seasons} />}
      </Loaded>
    </div>
  )
}
