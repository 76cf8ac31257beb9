// Everything that the page reads from the chain. Each read is made again now and then, and after each transaction.

import { useApolloClient } from '@apollo/client/react'
import { type QueryKey, skipToken, type UseQueryResult, useQuery, useQueryClient } from '@tanstack/react-query'
import { useCallback } from 'react'
import { type Address, type Client, zeroAddress } from 'viem'
import { getBlock, getChainId } from 'viem/actions'
import { useClient } from 'wagmi'
import { RpcFault } from '../../../sdk/chain/rpc/fault.js'
import {
  type Call,
  ContractError,
  type DiamondStatus,
  getHoldings,
  getMintStatus,
  getSeasons,
  getStatus,
  type Holding,
  type Season,
  StoaError,
  simulateCall,
} from '../../../sdk/index.js'
import { getModules, type ModuleName } from '../../../sdk/modules/live.js'
import { useAppConfig } from '../config.js'
import { catchUp } from '../indexed/client.js'

export const CHAIN_KEY = 'chain'
const REFRESH_MS = 30_000

type Read<Value> = (client: Client, on: { diamond: Address }) => Promise<Value>

/** A read of the configured chain. With nothing to read, it waits. */
export function useChain<Value>(
  key: QueryKey,
  read: Read<Value> | undefined,
  /** How often it is made again. It may depend on the answer. */
  every: number | false | ((value: Value | undefined) => number | undefined) = REFRESH_MS,
): UseQueryResult<Value> {
  const { diamond } = useAppConfig()
  const client = useClient() as Client
  return useQuery({
    queryKey: [CHAIN_KEY, ...key],
    queryFn: read ? () => read(client, { diamond }) : skipToken,
    staleTime: 5_000,
    refetchInterval: ({ state }) => (typeof every === 'function' ? (every(state.data) ?? REFRESH_MS) : every),
  })
}

/** Gives a function that reads the chain and the index again, for when a transaction has changed them. */
export function useRefresh(): () => void {
  const queries = useQueryClient()
  const index = useApolloClient()
  return useCallback(() => {
    queries.invalidateQueries({ queryKey: [CHAIN_KEY] })
    catchUp(index)
  }, [queries, index])
}

/** What every page starts from. */
export interface Overview extends DiamondStatus {
  /** Newest first. */
  seasons: Season[]
  current: Season | undefined
  modules: ModuleName[]
  /** Unix time by the latest block, or by the clock if that is later: an idle local chain makes no blocks. */
  now: number
}

export function useOverview(): UseQueryResult<Overview> {
  const { chain } = useAppConfig()
  return useChain(['overview'], async (client, on) => {
    const chainId = await getChainId(client).catch((cause) => {
      if (cause instanceof RpcFault && cause.kind !== 'down') throw cause
      throw new StoaError(`${chain.name} cannot be reached.`, { hint: 'Check your connection.', cause })
    })
    if (chainId !== chain.id) {
      throw new StoaError(`config.json names chain ${chain.id}, but its RPC serves chain ${chainId}.`)
    }
    const [status, seasons, modules, block] = await Promise.all([
      getStatus(client, on),
      getSeasons(client, on),
      getModules(client, on),
      getBlock(client),
    ])
    const now = Math.max(Number(block.timestamp), Date.now() / 1000)
    return { ...status, now, modules, seasons: seasons.toReversed(), current: seasons.find((season) => season.current) }
  })
}

export function useHoldings(account: Address | undefined, seasonId?: number): UseQueryResult<Holding[]> {
  return useChain(
    ['holdings', account, seasonId],
    account && ((client, on) => getHoldings(client, { ...on, account, seasonId })),
  )
}

export function useMintStatus(
  { address: season }: Season,
  id: number,
  account: Address | undefined,
): UseQueryResult<Awaited<ReturnType<typeof getMintStatus>>> {
  const read = account && ((client: Client) => getMintStatus(client, { season, id, account }))
  return useChain(['mint-status', season, id, account], read, false)
}

/** Why the contracts would refuse a call that anyone may send, or null if they would take it. */
export function useRefusal(call: Call): UseQueryResult<ContractError | null> {
  return useChain(['refusal', call], (client) =>
    simulateCall(client, { ...call, from: zeroAddress }).then(
      () => null,
      (error) => (error instanceof ContractError ? error : Promise.reject(error)),
    ),
  )
}
