import { skipToken, useQuery } from '@tanstack/react-query'
import { type ReactNode, useState } from 'react'
import { useConnection } from 'wagmi'
import {
  type Allowlist,
  type AllowlistProof,
  getAllowlistProofs,
  mintWithProof,
  parseAllowlist,
  type Season,
} from '../../../sdk/index.js'
import { useAppConfig } from '../config.js'
import { fetchJson } from '../data/json.js'
import { AddressText } from '../ui/address.js'
import { Waiting } from '../ui/loaded.js'
import { Failure, Notice } from '../ui/notice.js'
import { WalletButton } from '../wallet/wallet-button.js'
import { AllowlistFile } from './allowlist-file.js'
import { Claim } from './claim.js'

function Entries({ season, allowlist }: { season: Season; allowlist: Allowlist }): ReactNode {
  const { address: account } = useConnection()
  if (!account) return <WalletButton prompt="Connect to see what is yours" primary />
  let proofs: AllowlistProof[]
  try {
    proofs = getAllowlistProofs(allowlist, account)
  } catch (error) {
    return <Failure error={error} />
  }
  if (proofs.length === 0) {
    return (
      <Notice>
        <AddressText address={account} short /> is not on this season’s allowlist.
      </Notice>
    )
  }
  return proofs.map((proof) => (
    <Claim
      key={`${account} ${proof.ids}`}
      season={season}
      account={account}
      ids={proof.ids}
      call={mintWithProof.call({ season: season.address, ...proof })}
    />
  ))
}

/** Finds the connected account in the season's allowlist: the one that the config names, or a file of the person's. */
export function AllowlistMint({ season }: { season: Season }): ReactNode {
  const url = useAppConfig().allowlists?.[season.id]
  const [loaded, setLoaded] = useState<Allowlist>()
  const published = useQuery({
    queryKey: ['allowlist', url, season.allowlistRoot],
    queryFn: url ? async () => parseAllowlist(await fetchJson(url)) : skipToken,
    staleTime: Number.POSITIVE_INFINITY,
  })
  const allowlist = loaded ?? published.data
  const fits = (list: Allowlist | undefined): boolean => list?.root.toLowerCase() === season.allowlistRoot

  return (
    <section className="card stack">
      <h2>Your place on the allowlist</h2>
      {published.isLoading && <Waiting>Reading the allowlist…</Waiting>}
      {published.error && !loaded && <Failure error={published.error} retry={published.refetch} />}
      {!published.isLoading && !fits(published.data) && (
        <AllowlistFile
          help="The file that this season’s organisers published. It stays on this device."
          onLoad={setLoaded}
        />
      )}
      {allowlist && fits(allowlist) && <Entries season={season} allowlist={allowlist} />}
      {allowlist && !fits(allowlist) && (
        <Notice tone="bad">This allowlist is not the one that the season uses now. Ask for the latest file.</Notice>
      )}
    </section>
  )
}
