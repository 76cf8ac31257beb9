import {
  type UseMutationResult,
  type UseQueryResult,
  useMutation,
  useQuery,
  useQueryClient,
} from '@tanstack/react-query'
import { useState } from 'react'
import type { Address } from 'viem'
import { type Claim, claimReward, getClaim, ServerError } from '../../../sdk/index.js'
import { rememberClaimed } from '../accounts/last-claimed.js'

const MOVING_MS = 1000
const WAITING_MS = 5000

/** A claim link's reward, and the way to give it a wallet. */
export interface Claiming {
  lookup: UseQueryResult<Claim>
  send: UseMutationResult<Claim, Error, Address>
  /** Whether this page has seen the reward on its way, and not to a wallet that another chose first. */
  isFollowed: boolean
}

function isOnItsWay(claim: Claim | undefined): boolean {
  return claim?.status === 'queued' || claim?.status === 'sent'
}

export function useClaim(url: string, code: string): Claiming {
  const queries = useQueryClient()
  const queryKey = ['claim', code]
  const lookup = useQuery({
    queryKey,
    queryFn: () => getClaim({ url }, { code }),
    gcTime: 0,
    refetchInterval({ state: { data, error } }) {
      // Asking on for a code that was replaced would count as guessing.
      if (!isOnItsWay(data) || (error instanceof ServerError && error.code === 'unknown-code')) return false
      return data?.cause || error ? WAITING_MS : MOVING_MS
    },
  })
  const send = useMutation({
    mutationFn: (account: Address) => claimReward({ url }, { code, account }),
    async onSuccess(claim, account) {
      rememberClaimed(account)
      await queries.cancelQueries({ queryKey })
      queries.setQueryData(queryKey, claim)
    },
    // The claim may have been taken though its answer was lost, or another may have come first.
    onError: () => void lookup.refetch(),
  })
  const [wasOnItsWay, setWasOnItsWay] = useState(false)
  if (!wasOnItsWay && isOnItsWay(lookup.data)) setWasOnItsWay(true)
  const isFollowed = send.variables ? send.variables === lookup.data?.account : wasOnItsWay
  return { lookup, send, isFollowed }
}
