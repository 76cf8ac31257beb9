import type { ReactNode } from 'react'
import { Waiting } from '../ui/loaded.js'
import { Failure, Notice } from '../ui/notice.js'
import { AllowlistFile } from './allowlist-file.js'
import type { AllowlistSearch } from './use-allowlist.js'

/** How the reading of an allowlist stands, and a field for its file where the site lacks it. */
export function AllowlistLoader({ search, of }: { search: AllowlistSearch; of: 'season' | 'stage' }): ReactNode {
  const { published, needsFile, load, fits } = search
  return (
    <>
      {published.isLoading && <Waiting>Reading the allowlist…</Waiting>}
      {published.error && fits === undefined && <Failure error={published.error} retry={published.refetch} />}
      {needsFile && <AllowlistFile onLoad={load} />}
      {fits === false && (
        <Notice tone="bad">This allowlist is not the one that the {of} uses now. Ask for the latest file.</Notice>
      )}
    </>
  )
}
