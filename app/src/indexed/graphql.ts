import { initGraphQLTada } from 'gql.tada'
import type { Address } from 'viem'
import type { introspection } from '../generated/schema.js'

/** Parses a query, and types it by the server's schema. */
export const graphql = initGraphQLTada<{
  introspection: introspection
  scalars: { Address: Address; Time: string; TokenId: string; Wei: string; TraitValue: string | number | boolean }
}>()
