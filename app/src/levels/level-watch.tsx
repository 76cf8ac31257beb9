import { type QueryClient, useQueryClient } from '@tanstack/react-query'
import { type ReactNode, useEffect } from 'react'
import { type Address, type Client, getAbiItem } from 'viem'
import { getBlockNumber, getLogs } from 'viem/actions'
import { useClient } from 'wagmi'
import { onchainModuleAbi as abi } from '../../../sdk/index.js'
import { useAppConfig } from '../config.js'
import { LEVEL_KEY } from '../data/tokens.js'

const EVERY_MS = 3000
const events = [getAbiItem({ abi, name: 'LevelRaised' }), getAbiItem({ abi, name: 'LevelShown' })]

/** Reads again each level that has changed after block `since`, or all of them without it. Gives the block reached. */
async function catchUp(queries: QueryClient, client: Client, address: Address, since?: bigint): Promise<bigint> {
  const head = await getBlockNumber(client, { cacheTime: 0 })
  if (since === undefined) await queries.invalidateQueries({ queryKey: LEVEL_KEY })
  else if (head > since) {
    for (const { args } of await getLogs(client, { address, events, fromBlock: since + 1n, toBlock: head })) {
      queries.invalidateQueries({ queryKey: [...LEVEL_KEY, Number(args.seasonId), Number(args.id)] })
    }
  }
  return head
}

/** Has every picture on the page follow its level, at two requests a round however many there are. With none, it asks nothing. */
export function LevelWatch(): ReactNode {
  const { diamond } = useAppConfig()
  const queries = useQueryClient()
  const client = useClient() as Client
  useEffect(() => {
    let since: bigint | undefined
    let isBusy = false
    const timer = setInterval(async () => {
      if (isBusy) return
      isBusy = true
      const isWanted =
        !document.hidden && queries.getQueryCache().find({ queryKey: LEVEL_KEY, exact: false, type: 'active' })
      // After a rest or a failure, the next round reads them all.
      since = isWanted ? await catchUp(queries, client, diamond, since).catch(() => undefined) : undefined
      isBusy = false
    }, EVERY_MS)
    return () => clearInterval(timer)
  }, [queries, client, diamond])
  return null
}
