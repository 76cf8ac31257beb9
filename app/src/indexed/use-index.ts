import { CombinedGraphQLErrors, type OperationVariables, type TypedDocumentNode } from '@apollo/client'
import { useQuery } from '@apollo/client/react'
import { useEffect } from 'react'
import type { Read } from '../ui/loaded.js'

const REFRESH_MS = 15_000
const RETRY_MS = 3000

function isBuilding(error: unknown): boolean {
  return (
    CombinedGraphQLErrors.is(error) && error.errors.some(({ extensions }) => extensions?.code === 'index-not-ready')
  )
}

/** A query that is kept fresh, for a part of the page that only a server gives. While the index is built, it waits. */
export function useIndex<Data, Variables extends OperationVariables>(
  query: TypedDocumentNode<Data, Variables>,
  variables: Variables,
): Read<Data> {
  const { data, error, refetch } = useQuery(query, {
    variables,
    fetchPolicy: 'cache-and-network',
    nextFetchPolicy: 'cache-first',
    notifyOnNetworkStatusChange: false,
  })
  const building = isBuilding(error)
  useEffect(() => {
    const timer = setInterval(() => document.hidden || refetch().catch(() => {}), building ? RETRY_MS : REFRESH_MS)
    return () => clearInterval(timer)
  }, [building, refetch])
  return {
    data: data as Data | undefined,
    error: building ? undefined : error,
    refetch: () => refetch().catch(() => {}),
  }
}
