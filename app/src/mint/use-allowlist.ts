import { skipToken, type UseQueryResult, useQuery, useQueryClient } from '@tanstack/react-query'
import type { Hex } from 'viem'
import { useConnection } from 'wagmi'
import type { Allowlist, AllowlistProof } from '../../../sdk/index.js'
import { type AllowlistSource, findSource, hasRoot, wholeSource } from './allowlist-source.js'

/** The search for the connected account in the allowlist that has some root. */
export interface AllowlistSearch {
  /** What the config names. */
  published: UseQueryResult<AllowlistSource | null>
  /** Whether the site lacks the list, so that the person must load it. */
  needsFile: boolean
  /** Takes the person's file, which serves every part of the page. */
  load: (file: Allowlist | undefined) => void
  /** Undefined while there is no list at all. */
  fits: boolean | undefined
  proofs: UseQueryResult<AllowlistProof[]>
}

/** Without a root, it asks nothing. */
export function useAllowlist(urls: readonly string[], root: Hex | undefined): AllowlistSearch {
  const { address: account } = useConnection()
  const queries = useQueryClient()
  const published = useQuery({
    queryKey: ['allowlist', urls, root],
    queryFn: root && urls.length > 0 ? () => findSource(urls, root) : skipToken,
    staleTime: Number.POSITIVE_INFINITY,
  })
  const fileKey = ['allowlist-file', root]
  const loaded = useQuery<AllowlistSource | null>({ queryKey: fileKey, queryFn: skipToken }).data
  const list = loaded ?? published.data ?? undefined
  const fits = list && hasRoot(list, root)
  const proofs = useQuery({
    queryKey: ['proofs', list?.root, fits, account],
    queryFn: account && list && fits ? () => list.proofsOf(account) : skipToken,
  })
  return {
    published,
    needsFile: Boolean(root) && !published.isLoading && !hasRoot(published.data, root),
    load: (file) => queries.setQueryData(fileKey, file ? wholeSource(file) : null),
    fits,
    proofs,
  }
}
