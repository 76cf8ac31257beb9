import { type ApolloClient, CombinedGraphQLErrors } from '@apollo/client'
import { createContext, use } from 'react'
import { createEns, type Ens, EnsError } from '../../../sdk/ens/ens.js'
import { quote } from '../../../sdk/format.js'
import { type AppConfig, StoaError } from '../../../sdk/index.js'
import { graphql } from '../indexed/graphql.js'

/** ENS in both directions. A name is given for an address only if it resolves back. */
export type Names = Pick<Ens, 'resolve' | 'nameOf'>

const accountQuery = graphql(`
  query Account($account: String!) {
    account(account: $account) { address name }
  }
`)

const FAULTS_OF_NAMES = ['bad-name', 'unknown-name', 'offchain-name'] as const

/** The server's refusal of a name, as a resolver of our own would give it. */
function refuse(error: Error, name: string): never {
  const given = CombinedGraphQLErrors.is(error) && error.errors[0]?.extensions?.code
  // The server's own words for this are for its operator.
  if (given === 'ens-off')
    throw new EnsError(given, `${quote(name)} is a name, and ENS is not set up. Give its address.`)
  throw new EnsError(FAULTS_OF_NAMES.find((code) => code === given) ?? 'ens-unavailable', error.message)
}

function serverNames(client: ApolloClient): Names {
  const ask = (account: string, fetchPolicy: 'cache-first' | 'network-only') =>
    client.query({ query: accountQuery, variables: { account }, fetchPolicy }).then(({ data }) => data?.account)
  return {
    async resolve(name) {
      // Tokens may be sent to the answer, so it is never an old one.
      const found = await ask(name, 'network-only').catch((error) => refuse(error, name))
      if (!found) throw new StoaError(`The server gave no address for ${name}.`)
      return { name, address: found.address }
    },
    nameOf: (address) =>
      ask(address, 'cache-first').then(
        (found) => found?.name ?? undefined,
        () => undefined,
      ),
  }
}

/** By the config's ENS RPC, or else by its server. With neither, a name is refused and none is shown. */
export function createNames({ ensRpcUrl, server }: AppConfig, client: ApolloClient): Names {
  return server && !ensRpcUrl ? serverNames(client) : createEns({ rpcUrl: ensRpcUrl })
}

export const NamesContext = createContext<Names>(createEns())

export function useNames(): Names {
  return use(NamesContext)
}
