import { skipToken, useQuery } from '@tanstack/react-query'
import { type ReactNode, useState } from 'react'
import { useConnection } from 'wagmi'
import type { Season } from '../../../sdk/index.js'
import { AccountName } from '../accounts/account-name.js'
import { useAppConfig } from '../config.js'
import { Loaded, Waiting } from '../ui/loaded.js'
import { Failure, Notice } from '../ui/notice.js'
import { WalletButton } from '../wallet/wallet-button.js'
import { AllowlistEntry } from './allowlist-entry.js'
import { AllowlistFile } from './allowlist-file.js'
import { type AllowlistSource, fetchSource, wholeSource } from './allowlist-source.js'

function Entries({ season, allowlist }: { season: Season; allowlist: AllowlistSource }): ReactNode {
  const { address: account } = useConnection()
  const proofs = useQuery({
    queryKey: ['proofs', allowlist.root, account],
    queryFn: account ? () => allowlist.proofsOf(account) : skipToken,
  })
  if (!account) return <WalletButton prompt="Connect to see what is yours" primary />
  return (
    <Loaded query={proofs} label="Reading the allowlist">
      {(entries) =>
        entries.length === 0 ? (
          <Notice>
            <AccountName account={account} /> is not on this season’s allowlist.
          </Notice>
        ) : (
          entries.map((entry) => <AllowlistEntry key={`${account} ${entry.ids}`} season={season} entry={entry} />)
        )
      }
    </Loaded>
  )
}

/** Finds the connected account in the season's allowlist: the one that the config names, or a file of the person's. */
export function AllowlistMint({ season }: { season: Season }): ReactNode {
  const url = useAppConfig().allowlists?.[season.id]
  const [loaded, setLoaded] = useState<AllowlistSource>()
  const published = useQuery({
    queryKey: ['allowlist', url, season.allowlistRoot],
    queryFn: url ? () => fetchSource(url) : skipToken,
    staleTime: Number.POSITIVE_INFINITY,
  })
  const allowlist = loaded ?? published.data
  const fits = (list: AllowlistSource | undefined): boolean => list?.root.toLowerCase() === season.allowlistRoot

  return (
    <section className="card stack">
      <h2>Your place on the allowlist</h2>
      {published.isLoading && <Waiting>Reading the allowlist…</Waiting>}
      {published.error && !loaded && <Failure error={published.error} retry={published.refetch} />}
      {!published.isLoading && !fits(published.data) && (
        <AllowlistFile onLoad={(file) => setLoaded(file && wholeSource(file))} />
      )}
      {allowlist && fits(allowlist) && <Entries season={season} allowlist={allowlist} />}
      {allowlist && !fits(allowlist) && (
        <Notice tone="bad">This allowlist is not the one that the season uses now. Ask for the latest file.</Notice>
      )}
    </section>
  )
}
