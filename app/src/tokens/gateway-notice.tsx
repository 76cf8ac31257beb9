import { type Query, useQueryClient } from '@tanstack/react-query'
import { type ReactNode, useEffect, useState } from 'react'
import { GatewayError } from '../../../sdk/index.js'
import { Notice, RetryButton } from '../ui/notice.js'

const failedReads = {
  type: 'active',
  predicate: (query: Query) => query.state.error instanceof GatewayError && !query.queryHash.includes('onchain://'),
} as const

/** One notice for all the art on the page that the gateway did not give. */
export function GatewayNotice(): ReactNode {
  const queries = useQueryClient()
  const [down, setDown] = useState(false)
  useEffect(() => {
    const cache = queries.getQueryCache()
    // The cache also reports while other components render, which is no time to set state.
    return cache.subscribe(() => queueMicrotask(() => setDown(cache.findAll(failedReads).length > 0)))
  }, [queries])
  if (!down) return null
  return (
    <Notice tone="warning" action={<RetryButton onClick={() => queries.refetchQueries(failedReads)} />}>
      The IPFS gateway is not answering, so art and names are missing. Your tokens are safe on the chain.
    </Notice>
  )
}
