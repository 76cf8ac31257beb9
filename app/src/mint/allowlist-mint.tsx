import type { ReactNode } from 'react'
import { useConnection } from 'wagmi'
import type { Season } from '../../../sdk/index.js'
import { AccountName } from '../accounts/account-name.js'
import { useAppConfig } from '../config.js'
import { Loaded } from '../ui/loaded.js'
import { Notice } from '../ui/notice.js'
import { WalletButton } from '../wallet/wallet-button.js'
import { AllowlistEntry } from './allowlist-entry.js'
import { AllowlistLoader } from './allowlist-loader.js'
import { type AllowlistSearch, useAllowlist } from './use-allowlist.js'

function Entries({ season, proofs }: { season: Season; proofs: AllowlistSearch['proofs'] }): ReactNode {
  const { address: account } = useConnection()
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
  const search = useAllowlist(url ? [url] : [], season.allowlistRoot)
  return (
    <section className="card stack">
      <h2>Your place on the allowlist</h2>
      <AllowlistLoader search={search} of="season" />
      {search.fits && <Entries season={season} proofs={search.proofs} />}
    </section>
  )
}
