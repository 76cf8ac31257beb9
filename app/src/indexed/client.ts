import { ApolloClient, ApolloLink, InMemoryCache } from '@apollo/client'
import { print } from 'graphql'
import { defer } from 'rxjs'
import { requestJson } from '../../../sdk/server/request.js'

/** Through the SDK, a request has its time limit, and a failure its sentence. */
function linkTo(url: string): ApolloLink {
  return new ApolloLink(({ query, variables }) =>
    defer(() => requestJson<ApolloLink.Result>({ url }, '/graphql', { body: { query: print(query), variables } })),
  )
}

/** The page's one client of the server's index. Without a server, nothing is asked of it. */
export function createIndexClient(server: string | undefined): ApolloClient {
  const cache = new InMemoryCache({
    typePolicies: {
      // Keyed by what the page knows from the chain, so that one query's answer serves every tile and name.
      Account: { keyFields: ['address'] },
      Holding: { keyFields: ['seasonId', 'tokenId', 'account', ['address']] },
      Query: {
        fields: {
          account: (known, { args, toReference }) =>
            known ?? toReference({ __typename: 'Account', address: args?.account }),
        },
      },
    },
  })
  return new ApolloClient({ cache, link: server ? linkTo(server) : ApolloLink.empty(), devtools: { enabled: false } })
}

/** The index follows the chain a moment later. */
const CATCH_UP_MS = [1500, 5000]

/** Asks again for all that is on show, after a transaction. */
export function catchUp(client: ApolloClient): void {
  // Each query shows its own failure.
  const again = (): unknown => client.refetchQueries({ include: 'active' }).catch(() => undefined)
  for (const delay of CATCH_UP_MS) setTimeout(again, delay)
}
